using CompiledParser.Cli.Commands;
using CompiledParser.Spinal;

namespace CompiledParser.Cli.Spinal;

/// <summary><c>cparse spinal eval</c>.</summary>
internal sealed class SpinalEvalCommand : ExampledCommand
{
    private const int OracleSize = 10;

    public SpinalEvalCommand(Terminal terminal)
        : base(
            "eval",
            "Score a model's unlabelled dependencies, with gold tags and with its own.",
            "cparse spinal eval treebank/dev --model eager.model --json")
    {
        var (source, choice) = (new DerivationSource(this, "GOLD"), new SpinalModelChoice(this));
        var (maxLength, json) = (CommonOptions.MaxLength(), CommonOptions.Json());
        this.AddAll(maxLength, json);
        SetAction(arguments =>
        {
            var parser = choice.Load(arguments);
            var gold = source.Read(arguments, parser.Grammar, terminal.Warn)
                .Select(derivation => Analysis.Of(derivation).WithoutEmptyElements())
                .Where(analysis => !(analysis.Words.Length > arguments.GetValue(maxLength)));
            DependencyScore[] Score(Analysis analysis, CancellationToken stop) =>
            [
                DependencyScore.Of(parser, analysis, goldTags: true, best: 1, stop),
                DependencyScore.Of(parser, analysis, goldTags: false, best: 1, stop),
                DependencyScore.Of(parser, analysis, goldTags: true, OracleSize, stop),
            ];

            var sums = OrderedPipeline.Run(gold, Score, choice.Threads(arguments), terminal.Cancellation)
                .Aggregate(new DependencyScore[3], (all, one) => [.. all.Zip(one, (a, b) => a + b)]);
            Figures.Write(
                terminal.Output,
                arguments.GetValue(json),
                ("sentences", "Sentences", sums[0].Sentences),
                ("words", "Scored words", sums[0].Words),
                ("f1", "F1 with gold tags", sums[0].F1),
                ("f1_with_punctuation", "The same with punctuation", sums[0].F1WithPunctuation),
                ("f1_own_tags", "F1 with our own tags", sums[1].F1),
                ("oracle_f1", $"{OracleSize}-best oracle", sums[2].F1));
        });
    }
}
