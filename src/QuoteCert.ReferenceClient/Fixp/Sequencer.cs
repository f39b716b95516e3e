using QuoteCert.ReferenceClient.Links;

namespace QuoteCert.ReferenceClient.Fixp;

/// <summary>A run of the venue's numbers under one UUID.</summary>
internal readonly record struct Gap(ulong Uuid, uint First, uint Last);

/// <summary>Puts the venue's business messages back in order, UUID by UUID, and says what is missing.</summary>
internal sealed class Sequencer(Action<Received> deliver)
{
    // A message that finds no room is simply missing, and is asked for in its turn.
    private const int MaxHeld = 10_000;

    private readonly SortedDictionary<ulong, Flow> _flows = [];

    /// <summary>The first stretch that has not come, oldest UUID first.</summary>
    public Gap? Missing
    {
        get
        {
            var (uuid, flow) = _flows.FirstOrDefault(pair => pair.Value.Next <= pair.Value.Last);
            return flow is null ? null
                : new Gap(uuid, flow.Next, flow.Held.Count > 0 ? flow.Held.Keys.First() - 1 : flow.Last);
        }
    }

    public bool Knows(ulong uuid) => _flows.ContainsKey(uuid);

    public bool HasAll(Gap gap) => FlowOf(gap.Uuid).Next > gap.Last;

    /// <summary>The venue has sent everything up to this number.</summary>
    public void Expect(ulong uuid, uint last)
    {
        var flow = FlowOf(uuid);
        flow.Last = Math.Max(flow.Last, last);
    }

    /// <summary>Returns whether the message came ahead of its turn.</summary>
    public bool Accept(Received message)
    {
        var (uuid, number) = message.Id;
        var flow = FlowOf(uuid);
        Expect(uuid, number);
        if (number == flow.Next || (number > flow.Next && flow.Held.Count < MaxHeld))
        {
            flow.Held[number] = message;
        }

        Release(flow, upTo: flow.Next);
        return number > flow.Next;
    }

    /// <summary>Stops waiting for anything below this number.</summary>
    public void SkipTo(ulong uuid, uint next) => Release(FlowOf(uuid), next);

    private void Release(Flow flow, uint upTo)
    {
        for (; flow.Held.Remove(flow.Next, out var message) || flow.Next < upTo; flow.Next++)
        {
            if (message is not null)
            {
                deliver(message);
            }
        }
    }

    private Flow FlowOf(ulong uuid) => _flows.TryGetValue(uuid, out var flow) ? flow : _flows[uuid] = new Flow();

    private sealed class Flow
    {
        public uint Next { get; set; } = 1;

        public uint Last { get; set; }

        public SortedDictionary<uint, Received> Held { get; } = [];
    }
}
