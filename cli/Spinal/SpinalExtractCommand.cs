using CompiledParser.Cli.Commands;
using CompiledParser.Spinal;

namespace CompiledParser.Cli.Spinal;

/// <summary><c>cparse spinal extract</c>.</summary>
internal sealed class SpinalExtractCommand : ExampledCommand
{
    public SpinalExtractCommand(Terminal terminal)
        : base(
            "extract",
            "Print the derivations of a treebank, and count their spines and operations.",
            "cparse spinal extract treebank > treebank.spinal",
            "cparse spinal extract treebank.spinal --format conllu")
    {
        var source = new DerivationSource(this);
        var (grammarName, format) = (CommonOptions.Grammar(), DerivationWriter.Option());
        this.AddAll(grammarName, format);
        SetAction(arguments =>
        {
            var grammar = GrammarCatalog.Find(arguments.GetValue(grammarName) ?? nameof(EnglishSpinal));
            var (spines, words, adjunctions, coordinations) = (new HashSet<string>(), 0, 0, 0);
            using var writer = new DerivationWriter(terminal.Output, arguments.GetValue(format), grammar);
            foreach (var derivation in source.Read(arguments, grammar, terminal.Warn))
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                writer.Write(derivation);
                spines.UnionWith(derivation.Words.Select(word => word.Spine.ToString()));
                words += derivation.Words.Count;
                adjunctions += derivation.Words.Count(word => word.Operation == Operation.Adjoin);
                coordinations += derivation.Root?.Subtree().Count(tree => tree.Word is null) ?? 0;
            }

            terminal.Error.WriteLine(source.Summary);
            terminal.Error.WriteLine(
                $"Words: {words}. Kinds of spine: {spines.Count}. "
                    + $"Adjunctions: {adjunctions}. Coordinations: {coordinations}.");
        });
    }
}
