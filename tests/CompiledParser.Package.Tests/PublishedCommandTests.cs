namespace CompiledParser.Package.Tests;

[Collection(nameof(Workshop))]
public class PublishedCommandTests(Workshop workshop)
{
    private const string Parse = "published/cparse parse --input lines";

    [SkippableFact]
    public void A_sharded_run_and_two_threads_equal_a_single_run()
    {
        var single = Run($"{Parse} --threads 1 lines.txt");

        Assert.Equal(single, Run($"parallel --will-cite --pipe --keep-order -N 50 {Parse} --threads 1 < lines.txt"));
        Assert.Equal(single, Run($"{Parse} --threads 2 lines.txt"));
    }

    [SkippableTheory]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    public void The_portable_path_gives_the_same_trees_and_scores(string setting) =>
        Assert.Equal(Run($"{Parse} --format json lines.txt"), Run($"{setting} {Parse} --format json lines.txt"));

    [SkippableFact]
    public void A_closed_pipe_ends_an_endless_run_quietly() =>
        Assert.Matches(
            @"^\(TOP .*\)\n0\n$",
            Run($"yes 'It works.' 2>/dev/null | timeout 60 {Parse} | head -1; echo ${{PIPESTATUS[1]}}"));

    [SkippableFact]
    public void An_interrupt_ends_a_run_quietly_after_a_whole_line() => Assert.Matches(
        @"^130\n\(TOP .*\(\. \.\)\)\)\n$",
        Run(
            $"yes 'It works.' 2>/dev/null | timeout --preserve-status -s INT 3 {Parse} > out.txt || echo $?; tail -1 "
                + "out.txt"));

    private string Run(string script)
    {
        workshop.Publish();
        var random = new Random(1);
        var words = "the old dog saw a man with her telescope and then said that prices rose in May , .".Split(' ');
        workshop.Write(
            "lines.txt",
            string.Concat(
                Enumerable.Range(0, 120)
                    .Select(_ => $"{string.Join(' ', random.GetItems(words, random.Next(20)))}\n")));
        return workshop.Run(script);
    }
}
