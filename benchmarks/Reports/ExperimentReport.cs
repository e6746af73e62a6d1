using CompiledParser.CompilerServices;
using CompiledParser.Reference;

namespace CompiledParser.Benchmarks;

/// <summary>
/// The experiments of the thesis's chapter 8 and Bikel's section 8, from the grammars in Experiments/.
/// </summary>
internal static class ExperimentReport
{
    // The reference decoder, which counts the look-ups, is slow.
    private const int SampledSentences = 100;

    public static void Run(Corpus corpus)
    {
        Grammar[] grammars =
        [
            Model1NoDistance.Grammar, Model1Adjacency.Grammar, Collins1.Grammar,
            Model2NoDistance.Grammar, Model2Adjacency.Grammar, Collins2.Grammar, Collins3.Grammar,
            ThesisLinks.Grammar, NoBilexical.Grammar, NoHeadWord.Grammar, NoHeadWordOrTag.Grammar, SimpleHeads.Grammar,
        ];
        Table.Start("Grammar", "Recall", "Precision", "F1", "Sentences a second");
        foreach (var grammar in grammars)
        {
            var (counts, speed) = Measurement.Of(corpus.ParserFor(grammar, Preset.Plain), corpus.Gold);
            Table.Row(grammar, counts.Recall, counts.Precision, counts.F1, Table.Whole(speed));
        }

        CountLevels(corpus, corpus.ParserFor(Collins2.Grammar, Preset.Plain));
    }

    private static void CountLevels(Corpus corpus, Parser parser)
    {
        var reference = new ReferenceDecoder(parser.Model, corpus.Training);
        var step = Math.Max(1, corpus.Gold.Count / SampledSentences);
        foreach (var tree in corpus.Gold.Where((_, index) => index % step == 0))
        {
            reference.BestLogProbability(tree.Sentence, parser.Settings.Beam);
        }

        var asked = reference.Model.Answers.Where(answer => answer.Key.Kind == EventKind.ModifierWord).ToList();
        var used = corpus.Gold.Select(tree => parser.Parse(tree.Sentence))
            .Where(result => result.Status == ParseStatus.Parsed)
            .SelectMany(result => parser.Explain(result.Tree).Events)
            .Where(one => one.Name == nameof(EventKind.ModifierWord))
            .Select(one => one.Levels.Count(level => level.WasSeen) - 1)
            .ToList();
        Table.Start(
            "Finest known context of a modifier's word", "Look-ups in the search, %", "Events of the best trees, %");
        foreach (var (levels, name) in ((string[])["its tag alone", "with the head tag", "with the head word"]).Index()
            .Reverse())
        {
            Table.Row(
                name,
                100.0 * asked.Where(answer => answer.Key.Levels == levels).Sum(answer => answer.Value)
                    / asked.Sum(answer => answer.Value),
                100.0 * used.Count(known => known == levels) / used.Count);
        }
    }
}
