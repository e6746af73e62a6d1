namespace CompiledParser.Benchmarks;

/// <summary>The presets beside OpenNLP, and their time by sentence length.</summary>
internal static class PresetReport
{
    private const string PlotFile = "artifacts/presets.svg";

    private static readonly Preset[] Presets = [Preset.Fast, Preset.Balanced, Preset.Accurate];
    private static readonly (int Least, int Most)[] Lengths =
    [
        (1, 10), (11, 20), (21, 30), (31, 40), (41, 60), (61, 500),
    ];

    public static void Run(Corpus corpus)
    {
        (string Name, Parser Parser)[] parsers =
        [
            .. Presets.Select(preset => ($"{preset}".ToLowerInvariant(), corpus.ParserFor(English.Grammar, preset))),
            ("Collins2, plain", corpus.ParserFor(Collins2.Grammar, Preset.Plain)),
        ];
        var peer = OpenNlp.Measure(corpus);
        var points = new List<Plot.Point>();
        Table.Start("Parser", "F1", "Exact match", "Sentences a second", "Against OpenNLP");
        var rows = parsers.Select(one => (one.Name, Measurement.Of(one.Parser, corpus.Gold))).Append(("OpenNLP", peer));
        foreach (var (name, (counts, speed)) in rows)
        {
            Table.Row(name, counts.F1, counts.ExactMatch, Table.Whole(speed), speed / peer.SentencesPerSecond);
            points.Add(new Plot.Point(name, counts.F1, speed / peer.SentencesPerSecond, IsOurs: name != "OpenNLP"));
        }

        File.WriteAllText(PlotFile, Plot.Draw(points));
        Table.Start(["Tokens", "Sentences", .. parsers[..Presets.Length].Select(one => $"{one.Name}, ms")]);
        foreach (var (least, most) in Lengths)
        {
            var sentences = corpus.AllGold.Where(tree => tree.End >= least && tree.End <= most)
                .Select(tree => tree.Sentence)
                .ToList();
            var times = parsers[..Presets.Length].Select(
                one => Measurement.Time(sentences, sentence => one.Parser.Parse(sentence)));
            Table.Row(
                [
                    $"{least} to {most}",
                    sentences.Count,
                    .. sentences.Count == 0 ? [] : times.Select(time => $"{1000 / time.PerSecond:F2}"),
                ]);
        }

        Console.WriteLine($"\nThe plot is in {PlotFile}.");
    }
}
