using CompiledParser.Spinal;

namespace CompiledParser.Tests.Spinal;

public class FormatTests
{
    private const string Text = """
        1 2 3
        root 3
        #0 Ice
         spine: a_( XP NN^ )
        #1 seems
         spine: b_( VP VBZ^ VP* )
        #2 *-1
         spine: a_( XP NONE^ )
        #3 cold
         spine: a_( S ( VP ( XP JJ^ ) ) )
         att #0, on 0, slot 0, order 0
         adj #1, on 0.0, slot 0, order 0
         att #2, on 0.0, slot 0, order 1

        """;

    [Fact]
    public void A_derivation_is_read_written_and_carried_out()
    {
        var derivation = Assert.Single(Derivation.Read(new StringReader(Text)));

        Assert.Equal(Text, $"{derivation}");
        Assert.Equal(
            "(TOP (S (XP (NN Ice)) (VP (VBZ seems) (VP (XP (NONE *-1)) (XP (JJ cold))))))",
            $"{derivation.ToDerivedTree()}");
        Assert.Equal([2, 2, -1], Analysis.Of(derivation).WithoutEmptyElements().DeepHeads());
    }

    [Theory]
    [InlineData("1 2 3", "one", 1, "three numbers")]
    [InlineData("root 3", "root 9", 2, "no tree")]
    [InlineData("( XP NN^ )", "( XP NN )", 4, "malformed")]
    [InlineData("NN^ )", "NN^ )\n att #3, on 0, slot 1, order 0", 12, "cycle")]
    [InlineData("#0, on 0,", "#0, on 0.1,", 11, "no node at address 0.1")]
    [InlineData("#0, on 0, slot 0", "#0, on 0, slot 2", 11, "no slot 2")]
    [InlineData("att #0", "adj #0", 11, "not auxiliary")]
    [InlineData("att #2", "att #7", 13, "no tree 7")]
    [InlineData("att #2", "att #0", 13, "two parents")]
    [InlineData(" att #2, on 0.0, slot 0, order 1", "", 7, "joins no other tree")]
    public void A_malformed_file_is_an_error_at_its_line(string right, string wrong, int line, string reason)
    {
        var fault =
            Assert.Throws<InputException>(() => Derivation.Read(new StringReader(Text.Replace(right, wrong))).ToList());

        Assert.Equal(line, fault.Line);
        Assert.Contains(reason, fault.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_file_is_refused_or_can_be_used()
    {
        var random = new Random(1);
        var extractor = new SpinalExtractor(EnglishSpinal.Grammar);
        string[] texts = [Text, .. ToyTreebank.Training.Take(30).Select(tree => $"{extractor.Extract(tree)}")];
        var used = 0;
        for (var trial = 0; trial < 5000; trial++)
        {
            var text = random.GetItems(texts, 1)[0].ToCharArray();
            text[random.Next(text.Length)] = random.GetItems("012 .()*^#&\n".AsSpan(), 1)[0];

            var fault = Record.Exception(() => used += Derivation.Read(new StringReader(new string(text)))
                .Sum(derivation =>
                derivation.ToDerivedTree().End + derivation.ToDependencies().Count
                    + SpinalPredicate.FindAll(derivation, EnglishSpinal.Grammar).Count));

            Assert.True(fault is null or InputException, fault?.ToString());
        }

        Assert.InRange(used, 1000, int.MaxValue);
    }
}
