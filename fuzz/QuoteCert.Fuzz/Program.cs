using QuoteCert.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["seed", var dataFolder, var corpus]:
        await Seeds.WriteAsync(dataFolder, corpus);
        return 0;
    case [var name] when Target(name) is { } target:
        Fuzzer.OutOfProcess.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            target(bytes.ToArray());
        });
        return 0;
    case [var name, var finding] when Target(name) is { } target:
        target(await File.ReadAllBytesAsync(finding));
        return 0;
    default:
        await Console.Error.WriteLineAsync("Use fuzz/run. To repeat a finding, give its target and its file.");
        return 2;
}

// Instrumented code may run only inside the fuzzer's callback, so nothing is set up ahead of it.
static Action<byte[]>? Target(string name) => name switch
{
    "fix" => bytes => WireTargets.ReadFix(bytes),
    "sbe" => bytes => WireTargets.ReadSbe(bytes),
    "journal" => bytes => _ = JournalTarget.Read(bytes) | JournalTarget.Read(bytes, format: 1),
    _ => null,
};
