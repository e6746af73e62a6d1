using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace CompiledParser.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class ExampledCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;
}

/// <summary>
/// Prints the standard help, and then the command's examples, or the first of each of its subcommands.
/// </summary>
internal sealed class ExampleHelp(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(Arguments parseResult)
    {
        var code = standard.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ExamplesOf(parseResult.CommandResult.Command))
        {
            output.WriteLine($"  {example}");
        }

        return code;
    }

    private static IEnumerable<string> ExamplesOf(Command command) => command is ExampledCommand exampled
        ? exampled.Examples
        : command.Subcommands.SelectMany(subcommand => ExamplesOf(subcommand).Take(1));
}
