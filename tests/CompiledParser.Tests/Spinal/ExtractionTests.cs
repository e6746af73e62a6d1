using CompiledParser.Spinal;

namespace CompiledParser.Tests.Spinal;

public class ExtractionTests
{
    private const string Raising = """
        (S (NP-SBJ-1 (DT The) (NN market))
           (VP (MD could) (VP (VB continue) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB soften))))
                              (PP-TMP (IN in) (NP (NP (DT the) (NNS months)) (ADVP (RB ahead))))))
           (. .))
        """;

    private const string Coordination =
        "(S (NP-SBJ (PRP She)) (VP (VP (VBD opened) (NP (DT the) (NN box))) (CC and) (VP (VBD smiled))))";

    private static readonly SpinalExtractor Extractor = new(EnglishSpinal.Grammar);

    [Fact]
    public void A_raising_verb_adjoins_and_wraps_around_its_complement()
    {
        var derivation = Extractor.Extract(Tree.Parse(Raising));

        var verb = derivation.Words[3];
        Assert.Equal(
            ("continue b_( S ( VP VB^ S* ) )", Operation.Adjoin, "soften"),
            ($"{verb}", verb.Operation, verb.Parent!.Word));
        Assert.Equal([1, 5, 3, 5, 5, -1, 3, 8, 6, 8, 5], derivation.ToDependencies());
        Assert.Equal(
            "(TOP (S (XP (DT The) (NN market)) (VP (MD could) (VB continue) (S (VP (TO to) (VB soften))) "
                + "(XP (IN in) (XP (DT the) (NNS months) (XP (RB ahead))))) (. .)))",
            $"{derivation.ToDerivedTree()}");
    }

    [Theory]
    [InlineData(
        "(S (NP-SBJ-1 (PRP It)) (VP (VBZ is) (VP (VBN expected) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB "
            + "rise)))))))",
        "expected")]
    [InlineData(
        "(S (NP-SBJ-1 (PRP He)) (VP (VBZ has) (VP (VBN expected) (S (NP-SBJ (-NONE- *PRO*-1)) (VP (TO to) (VP (VB "
            + "win)))))))",
        null)]
    [InlineData(
        "(S (NP-SBJ (NNS Prices)) (PRN (, ,) (S (NP-SBJ (PRP he)) (VP (VBD said))) (, ,)) (VP (VBD rose)))", "said")]
    [InlineData("(S (NP-SBJ (NNS Prices)) (VP (VBD rose) (PRN (, ,) (S (NP-SBJ (PRP he)) (VP (VBD said))))))", "said")]
    public void Passive_exceptional_verbs_and_parentheticals_adjoin_and_control_verbs_do_not(
        string tree, string? adjunct) =>
        Assert.Equal(
            adjunct,
            Extractor.Extract(Tree.Parse(tree)).Words.SingleOrDefault(word =>
                word.Operation == Operation.Adjoin)?.Word);

    [Fact]
    public void Predicates_are_coordinated_under_a_tree_of_their_own()
    {
        var derivation = Extractor.Extract(Tree.Parse(Coordination));

        Assert.EndsWith(
            "&6\n spine: c_( S S S )\n crd #1, on 0.0\n att #4, on 0, slot 1, order 0\n crd #5, on 0.1\n",
            $"{derivation}",
            StringComparison.Ordinal);
        Assert.Equal([1, -1, 3, 1, 5, -1], derivation.ToDependencies());
    }

    [Theory]
    [InlineData(Coordination, "opened: She 1, the box 1; smiled: She 4")]
    [InlineData(Raising, "continue: The market 2, to soften 2, in the months ahead 1; soften: The market 1")]
    [InlineData(
        "(S (NP-SBJ (PRP It)) (VP (VBZ plans) (S (VP (TO to) (VP (VB go))))))", "plans: It 1, to go 1; go: It 3")]
    [InlineData("(NP (DT the) (VBG publishing) (NN group))", "publishing: group 5")]
    [InlineData(
        "(NP (NP (DT the) (NN law)) (SBAR (S (NP-SBJ (PRP we)) (VP (VBD passed)))))", "passed: the law 2, we 1")]
    [InlineData(
        "(S (NP-SBJ (NNP Mike)) (VP (VBZ has) (NP (NP (NN mail)) (SBAR (S (VP (TO to) (VP (VB send))))))))",
        "has: Mike 1, mail to send 1; send: Mike 6, mail 2")]
    public void Arguments_are_found_by_their_paths(string tree, string expected)
    {
        var derivation = Extractor.Extract(Tree.Parse(tree));
        string Describe(SpinalArgument argument) =>
            $"{string.Join(' ', derivation.Words.Take(argument.TokenRange).Select(word => word.Word))} "
                + $"{argument.Pattern}";

        var predicates = SpinalPredicate.FindAll(derivation, EnglishSpinal.Grammar);

        Assert.Equal(
            expected,
            string.Join(
                "; ",
                predicates.Select(one => $"{one.Verb.Word}: {string.Join(", ", one.Arguments.Select(Describe))}")));
    }

    [SkippableFact]
    public void A_whole_treebank_is_extracted_in_order_and_its_text_reads_back()
    {
        foreach (var tree in Treebank.Read(SharedData.Find("data/masc/dev")))
        {
            var text = $"{Extractor.Extract(tree)}";

            var read = Assert.Single(Derivation.Read(new StringReader(text)));

            Assert.Equal((text, English.Grammar.Analyze(tree).Text), ($"{read}", read.ToDerivedTree().Text));
        }
    }
}
