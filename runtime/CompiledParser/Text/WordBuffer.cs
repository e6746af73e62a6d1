namespace CompiledParser.Text;

/// <summary>A sentence's words in the spelling that models use. It is reused, and allocates only to grow.</summary>
internal sealed class WordBuffer
{
    private char[] _characters = new char[1024];
    private int[] _starts = new int[128];

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index] => _characters.AsSpan(_starts[index].._starts[index + 1]);

    public void Clear() => Count = 0;

    /// <summary>Appends a token, which is never empty, respelling it.</summary>
    public void Add(ReadOnlySpan<char> token)
    {
        var start = _starts[Count];
        if (start + token.Length > _characters.Length)
        {
            Array.Resize(ref _characters, 2 * (start + token.Length));
        }

        if (Count + 2 > _starts.Length)
        {
            Array.Resize(ref _starts, 2 * _starts.Length);
        }

        token.CopyTo(_characters.AsSpan(start));
        _starts[++Count] = start + token.Length;
    }
}
