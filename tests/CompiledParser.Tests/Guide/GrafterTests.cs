using CompiledParser.Guide;
using CompiledParser.Guide.Learning;

namespace CompiledParser.Tests.Guide;

public class GrafterTests
{
    [Fact]
    public void A_late_phrase_replaces_a_first_child_with_its_tags_and_brackets()
    {
        var example = new GuideExample(
            ["We", "saw", "a", "very", "old", "dog"],
            [1, 2, 3, 4, 5, 6],
            [new(0, 1, 0), new(3, 5, 3), new(2, 6, 0), new(1, 6, 2), new(0, 6, 1)]);
        var grafter = new Grafter([example], new Noise(1));

        var varied = Enumerable.Range(0, 100).Select(_ => grafter.Vary(example)).First(one => one != example);

        Assert.Equal("A very old dog saw a very old dog", string.Join(' ', varied.Words));
        Assert.Equal([3, 4, 5, 6, 2, 3, 4, 5, 6], varied.Tags);
        Assert.Equal(
            [new(1, 3, 3), new(0, 4, 0), new(6, 8, 3), new(5, 9, 0), new(4, 9, 2), new GuideSpan(0, 9, 1)],
            varied.Spans);
    }
}
