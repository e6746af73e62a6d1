using System.CommandLine;

namespace CompiledParser.Cli.Commands;

/// <summary>Makes the options and arguments that several commands have.</summary>
internal static class CommonOptions
{
    public static void AddAll(this Command command, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    public static Option<string> Out() => File("--out", "Where to write the model.", required: true);

    public static Option<bool> Json() => Flag("--json", "Print the scores as one line of JSON.");

    public static Option<bool> Strict() =>
        Flag("--strict", "Stop at the first malformed tree or undeclared label, instead of skipping it.");

    public static Option<int?> MaxLength() =>
        Number("--max-length", "Score only sentences with at most this many tokens.", 1, int.MaxValue);

    public static Option<int?> MaxTokens(int usual, int most) =>
        Number("--max-tokens", $"Longer sentences get a flat tree. Default: {usual}.", 1, most);

    public static Option<int?> Threads() => Number(
        "--threads", "How many sentences to parse at once. Default: one a processor.", 1, OrderedPipeline.MaxThreads);

    public static Option<string> Grammar(string name = "--grammar", string purpose = "The grammar") => new(name)
    {
        Description = $"{purpose}: {GrammarCatalog.BundledNames}, or a built assembly.",
        HelpName = "NAME|ASSEMBLY",
    };

    public static Option<string> File(string name, string description, bool required = false) =>
        new(name) { Description = description, HelpName = "FILE", Required = required };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>An option whose values are an enum's names in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string description, bool required = false)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), value => value.ToLowerInvariant());
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            Required = required,
            CustomParser = result =>
            {
                var index = Array.IndexOf(names, result.Tokens[0].Value.ToLowerInvariant());
                if (index < 0)
                {
                    result.AddError(
                        $"{name} must be one of {string.Join(", ", names)}, not '{result.Tokens[0].Value}'");
                }

                return Enum.GetValues<T>()[Math.Max(index, 0)];
            },
        };
    }

    public static Option<int?> Number(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var value) || value < least || value > most)
            {
                result.AddError(
                    $"{name} must be a whole number from {least} to {most}, not '{result.Tokens[0].Value}'");
            }

            return value;
        },
    };

    /// <summary>Paths. A word that looks like an option is a mistyped one, and not a missing file.</summary>
    public static Argument<string[]> Paths(string name, string description, bool required)
    {
        var paths = new Argument<string[]>(name)
        {
            Description = description,
            Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
        };
        paths.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token =>
                token.Value is ['-', _, ..] && !Path.Exists(token.Value)) is { } unknown)
            {
                result.AddError($"unknown option '{unknown.Value}'");
            }
        });
        return paths;
    }

    public static Argument<string[]> Treebanks(string name = "PATH") =>
        Paths(name, "Treebank files, .gz files or folders.", required: true);
}
