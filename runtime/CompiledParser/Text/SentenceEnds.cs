namespace CompiledParser.Text;

/// <summary>Decides from marks and words where a sentence ends.</summary>
internal static class SentenceEnds
{
    /// <summary>Whether the tokens end a sentence whatever the next line holds.</summary>
    public static bool IsCertain(List<Token> sentence) => sentence is [_, _, .., { Text: "." or "?" or "!" }];

    /// <summary>Whether the sentence, which is not empty, ends before a token of the next chunk.</summary>
    public static bool IsBefore(List<Token> sentence, List<Token> chunk, int index)
    {
        var last = sentence.Count > 1 && sentence[^1].Text is "\"" or "”" or ")" ? sentence[^2] : sentence[^1];
        return index == 0 && Characters.IsTerminator(last.Text[0]) && !char.IsLower(chunk[0].Text[0]);
    }
}
