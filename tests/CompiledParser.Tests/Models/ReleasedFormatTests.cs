using static CompiledParser.Tests.Cli.Cparse;

namespace CompiledParser.Tests.Models;

/// <summary>The files in Fixtures/ were saved by releases, and are never made again.</summary>
public class ReleasedFormatTests
{
    private const string Expected = "(TOP (S (NP (DT The) (NN cook)) (VP (VBD washed) (NP (DT a) (NN pan))) (. .)))\n";

    [Theory]
    [InlineData("english", "parse --grammar English --preset fast")]
    [InlineData("english", "parse --grammar English --preset accurate")]
    [InlineData("collins1", "parse")]
    [InlineData("collins2", "parse")]
    [InlineData("collins3", "parse")]
    [InlineData("charniak97", "baseline parse")]
    [InlineData("hbg", "baseline parse")]
    [InlineData("collins96", "baseline parse")]
    public void A_model_of_format_1_parses(string name, string command) => Assert.Equal(Expected, Parse(name, command));

    [Theory]
    [InlineData("eager")]
    [InlineData("bidirectional")]
    public void A_spinal_model_of_format_1_parses(string name) =>
        Assert.Contains(
            "\"heads\":[1,2,-1,4,2,2]", Parse(name, "spinal parse --format json"), StringComparison.Ordinal);

    private static string Parse(string name, string command)
    {
        var model = Path.Combine(SharedData.Repository, "tests", "Fixtures", "format-1", $"{name}.model");
        return Run([.. command.Split(' '), "--model", model, "--text", "The cook washed a pan."]).Output;
    }
}
