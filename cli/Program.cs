using System.Runtime.InteropServices;
using CompiledParser.Cli;

// Ctrl-C asks the command to stop between results. One that is blocked on its input gets a moment, and then ends too.
using var interrupt = new CancellationTokenSource();
using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
{
    context.Cancel = true;
    interrupt.Cancel();
    _ = Task.Delay(TimeSpan.FromSeconds(0.5))
        .ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
});
return CommandLine.Run(args, Terminal.OfProcess(interrupt.Token));
