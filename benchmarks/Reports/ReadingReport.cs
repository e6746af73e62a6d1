using System.Diagnostics;

namespace CompiledParser.Benchmarks;

/// <summary>How the time and memory of reading grow with the input.</summary>
internal static class ReadingReport
{
    public static void Run(Corpus corpus)
    {
        var trees = string.Concat(
            Directory.GetFiles(corpus.TrainingFolder, "*", SearchOption.AllDirectories).Select(File.ReadAllText));
        var prose =
            string.Join(' ', Treebank.Read(corpus.TrainingFolder).Select(tree => Corpus.Cleaned(tree).Sentence));
        Table.Start("Input", "Copies", "MB", "Seconds", "MB held while reading");
        Measure("trees", trees, path => Treebank.Read(path));
        Measure("prose on one line", prose, path => SentenceReader.Read(path));
    }

    private static void Measure(string name, string text, Func<string, IEnumerable<object>> read)
    {
        const double Megabyte = 1 << 20;
        var path = Path.GetTempFileName();
        File.WriteAllText(path, text);

        // This warms the reader up, and says where the input's last item comes.
        var count = read(path).Count();
        foreach (var copies in (int[])[1, 10])
        {
            File.WriteAllLines(path, Enumerable.Repeat(text, copies));
            var (before, clock) = (GC.GetTotalMemory(forceFullCollection: true), Stopwatch.StartNew());
            using var items = read(path).Skip((count * copies) - copies).GetEnumerator();
            items.MoveNext();
            var seconds = $"{clock.Elapsed.TotalSeconds:F2}";
            var held = GC.GetTotalMemory(forceFullCollection: true) - before;
            Table.Row(name, copies, new FileInfo(path).Length / Megabyte, seconds, held / Megabyte);
        }

        File.Delete(path);
    }
}
