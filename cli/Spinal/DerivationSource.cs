using System.CommandLine;
using CompiledParser.Cli.Commands;
using CompiledParser.Spinal;
using CompiledParser.Text;

namespace CompiledParser.Cli.Spinal;

/// <summary>
/// Derivations from the paths that the arguments name: extracted from trees, or read from spinal files.
/// </summary>
internal sealed class DerivationSource
{
    private readonly Argument<string[]> _paths;
    private readonly Option<bool> _strict = CommonOptions.Strict();
    private readonly SortedDictionary<string, int> _skipped = new(StringComparer.Ordinal);
    private int _read;

    public DerivationSource(Command command, string name = "PATH")
    {
        command.Add(
            _paths = CommonOptions.Paths(name, "Treebanks in brackets or in the spinal format.", required: true));
        command.Add(_strict);
    }

    /// <summary>How many trees gave a derivation, and why the others did not.</summary>
    public string Summary => $"{_read} of {_read + _skipped.Values.Sum()} trees have a derivation."
        + string.Concat(_skipped.Select(cause => $" {cause.Value} skipped: {cause.Key}."));

    public IEnumerable<Derivation> Read(Arguments arguments, Grammar grammar, Action<string> warn)
    {
        var extractor = new SpinalExtractor(grammar);
        void Skip(InputException fault, string cause)
        {
            warn(arguments.GetValue(_strict) ? throw fault : fault.Message);
            _skipped[cause] = _skipped.GetValueOrDefault(cause) + 1;
        }

        Derivation? Extract(Tree tree, int file, int sentence)
        {
            try
            {
                var derivation = extractor.Extract(tree);
                derivation.Index = $"0 {file} {sentence}";
                return derivation;
            }
            catch (InputException fault)
            {
                var isOwn = fault.Reason is SpinalExtractor.NoWords or SpinalExtractor.OutOfOrder;
                Skip(fault, isOwn ? fault.Reason : "a label is undeclared");
                return null;
            }
        }

        var paths = arguments.GetRequiredValue(_paths);
        var derivations = paths.SelectMany(Treebank.FilesAt).SelectMany((file, number) => IsSpinal(file)
            ? Derivation.Read(file)
            : Treebank.Read(file, fault => Skip(fault, "the tree is malformed"))
                .Select((tree, index) => Extract(tree, number + 1, index + 1))
                .OfType<Derivation>());
        foreach (var derivation in derivations)
        {
            _read++;
            yield return derivation;
        }

        if (_read == 0)
        {
            throw new InputException("there is no well-formed tree here", string.Join(", ", paths));
        }
    }

    // A spinal file starts with a number, or, if it is malformed, with some later line of that format.
    private static bool IsSpinal(string file)
    {
        using var reader = TextFile.Open(file);
        var first = reader.Read();
        while (first >= 0 && char.IsWhiteSpace((char)first))
        {
            first = reader.Read();
        }

        return first is (>= '0' and <= '9') or 'r' or '#' or '&';
    }
}
