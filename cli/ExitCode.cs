namespace CompiledParser.Cli;

/// <summary>The exit codes of cparse.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int BadInput = 1;
    public const int BadUsage = 2;

    /// <summary>What shells report for a program that Ctrl-C ended.</summary>
    public const int Interrupted = 130;
}

/// <summary>Arguments that parse, but do not make sense together.</summary>
internal sealed class UsageException(string message) : Exception(message);
