using System.Globalization;

namespace CompiledParser.Text;

/// <summary>Cuts text into tokens as the English treebanks do.</summary>
internal static class Tokenizer
{
    /// <summary>Adds the tokens of a chunk, which has no space in it and starts at an offset of the input.</summary>
    public static void Split(ReadOnlySpan<char> chunk, int offset, List<Token> tokens)
    {
        for (var start = 0; start < chunk.Length;)
        {
            var end = Characters.SkipLettersAndDigits(chunk, start);
            end = end > start ? end : start + StringInfo.GetNextTextElementLength(chunk[start..]);
            tokens.Add(new Token(chunk[start..end].ToString(), offset + start, offset + end));
            start = end;
        }
    }

    /// <summary>Parts the period that ends a sentence from the abbreviation that it also ends.</summary>
    public static void FinishSentence(List<Token> tokens)
    {
        if (tokens is [.., { Text: [not '.', .., '.'] } last])
        {
            tokens[^1] = new Token(last.Text[..^1], last.Start, last.End - 1);
            tokens.Add(new Token(".", last.End - 1, last.End));
        }
    }
}
