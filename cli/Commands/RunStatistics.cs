using System.CommandLine;
using System.Diagnostics;
using System.Globalization;

namespace CompiledParser.Cli.Commands;

/// <summary>Times and counts a run of a parser, and warns of the sentences that got no full parse.</summary>
internal sealed class RunStatistics
{
    // Past this many, flagged sentences are only counted.
    private const int MaxWarnings = 20;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _loadSeconds;
    private long _tokens;
    private long _fallbacks;

    public long Sentences { get; private set; }

    public static Option<bool> Option() =>
        CommonOptions.Flag("--stats", "End standard error with a JSON line of counts and times.");

    public T Load<T>(Func<T> load)
    {
        var loaded = load();
        _loadSeconds = _clock.Elapsed.TotalSeconds;
        _clock.Restart();
        return loaded;
    }

    public void Add(Sentence sentence, ParseStatus status, Action<string> warn)
    {
        Sentences++;
        _tokens += sentence.Tokens.Count;
        if (status is ParseStatus.Fragments or ParseStatus.TooLong && ++_fallbacks <= MaxWarnings)
        {
            var reason = status == ParseStatus.TooLong
                ? $"a sentence of {sentence.Tokens.Count} tokens is over the limit, so its tree is flat"
                : "no full parse was found, so the tree holds fragments";
            warn(new InputException(reason, sentence.File, sentence.Line).Message);
        }
    }

    public void Finish(Terminal terminal, bool printsFigures)
    {
        var seconds = _clock.Elapsed.TotalSeconds;
        if (_fallbacks > MaxWarnings)
        {
            terminal.Warn($"{_fallbacks} sentences in all have no full parse");
        }

        if (printsFigures)
        {
            terminal.Error.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"{{\"sentences\":{Sentences},\"tokens\":{_tokens},\"load_seconds\":{_loadSeconds:F4},"
                + $"\"parse_seconds\":{seconds:F4},\"fallbacks\":{_fallbacks}}}"));
        }
    }
}
