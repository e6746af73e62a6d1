using CompiledParser.Generator.Model;

namespace CompiledParser.Generator.Binding;

/// <summary>What the runtime's trainer and decoder fix about an event.</summary>
/// <param name="Kind">Its name in grammar files and in the runtime's <c>EventKind</c>.</param>
/// <param name="Outcome">The fields that it predicts.</param>
/// <param name="Contexts">The fields that it may be given.</param>
/// <param name="Feature">The model feature that needs it, or null if every model does.</param>
internal sealed record EventSchema(string Kind, string[] Outcome, string[] Contexts, string? Feature = null)
{
    /// <summary>The runtime's widths: of a key, a context's id and a word's id.</summary>
    public const int KeyBits = 48, ContextBits = 23, WordBits = 19;

    public const int MaxLevels = 8;

    private static readonly string[] Heads = ["Parent", "Head", "HeadTag", "HeadWord"];
    private static readonly string[] MarkedHeads = [.. Heads, "ParentHasGap", "HeadIsComplement"];

    private static readonly string[] Modifier =
        ["Label", "IsComplement", "HasGap", "Tag", "WithConjunction", "WithPunctuation"];

    private static readonly string[] History =
    [
        .. MarkedHeads, "Side", "Subcat", "VerbBetween", "Adjacent", "Previous", "PreviousLabel", "PreviousTag",
        "PreviousWord",
    ];

    private static readonly string[] Linked = [.. Heads, "Side", "Label", "Tag", "Word"];

    /// <summary>The events, in the order of the runtime's <c>EventKind</c>.</summary>
    public static List<EventSchema> All { get; } =
    [
        new("Word", ["Word"], ["Tag"]),
        new("Root", ["Label", "Tag"], []),
        new("RootWord", ["Word"], ["Label", "Tag"]),
        new(
            "Head",
            ["Head", "HeadIsComplement"],
            ["Parent", "ParentIsComplement", "ParentHasGap", "HeadTag", "HeadWord"]),
        new("Gap", ["Gap"], [.. MarkedHeads, "ParentIsComplement"], "Gaps"),
        new("Subcat", ["Subcat"], [.. MarkedHeads, "Side"], "Subcats"),
        new("Modifier", Modifier, History),
        new("ModifierWord", ["Word"], [.. History, .. Modifier]),
        new("BaseModifier", Modifier, History, "BasePhrases"),
        new("BaseModifierWord", ["Word"], [.. History, .. Modifier], "BasePhrases"),
        new("Conjunction", ["LinkTag", "LinkWord"], Linked, "ConjunctionLinks"),
        new("Punctuation", ["LinkTag", "LinkWord"], Linked, "PunctuationLinks"),
        new("WordPrior", ["Tag", "Word"], []),
        new("LabelPrior", ["Label", "IsComplement", "HasGap"], ["Tag", "Word"]),
    ];

    /// <summary>Whether the event backs off to the shared word table.</summary>
    public bool BacksOffToWords => Kind is "RootWord" or "ModifierWord" or "BaseModifierWord";

    /// <summary>A field's width in a grammar: 0 if it belongs to a feature that is off.</summary>
    public static int BitsOf(string field, GrammarModel grammar)
    {
        int With(string feature) => grammar.Features.Contains(feature) ? 1 : 0;

        return field switch
        {
            "Parent" or "Head" or "Label" or "PreviousLabel" => BitsFor(grammar.Labels.Count),
            "Tag" or "HeadTag" or "PreviousTag" or "LinkTag" => BitsFor(grammar.LabelsWith(Label.Tag).Count()),
            "Word" or "HeadWord" or "PreviousWord" or "LinkWord" => WordBits,
            "IsComplement" or "ParentIsComplement" or "HeadIsComplement" => With("Complements"),
            "HasGap" or "ParentHasGap" => With("Gaps"),
            "Gap" => 2 * With("Gaps"),
            "Subcat" => (2 * grammar.SubcatSlots.Count) + With("Gaps"),
            "WithConjunction" => With("ConjunctionLinks"),
            "WithPunctuation" => With("PunctuationLinks"),
            "Previous" => 2,
            _ => 1,
        };
    }

    private static int BitsFor(int highest) => highest <= 1 ? 1 : 1 + BitsFor(highest >> 1);
}
