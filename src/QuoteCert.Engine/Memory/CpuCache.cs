using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QuoteCert.Engine.Memory;

/// <summary>Hints that memory will soon be read. A hint cannot fault, so a stale address does no harm.</summary>
internal static unsafe class CpuCache
{
    private const int LineBytes = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref T place) => Fetch((byte*)Unsafe.AsPointer(ref place));

    /// <summary>Fetches three lines, which hold an instrument, a book or a quote.</summary>
    /// <param name="withNext">And three more, for what was made straight after it, as a quote's sides are.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchObject(object? instance, bool withNext = false)
    {
        var address = (byte*)Unsafe.As<object?, nint>(ref instance);
        FetchThree(address);
        if (withNext)
        {
            FetchThree(address + (3 * LineBytes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchThree(byte* address)
    {
        Fetch(address);
        Fetch(address + LineBytes);
        Fetch(address + (2 * LineBytes));
    }

    private static void Fetch(byte* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
