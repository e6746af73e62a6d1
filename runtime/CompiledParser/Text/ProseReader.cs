namespace CompiledParser.Text;

/// <summary>Cuts running prose into sentences, giving each as soon as its end is certain.</summary>
internal sealed class ProseReader(TextWindow window)
{
    private readonly List<Token> _sentence = [];
    private readonly List<Token> _chunk = [];
    private readonly LineLayout _layout = new();
    private int _line;

    public IEnumerable<Sentence> Read()
    {
        var startsLine = true;
        while (window.Peek() is not TextWindow.EndOfInput and var next)
        {
            if (_sentence.Count == 0)
            {
                window.Mark();
            }

            var ends = false;
            if (Characters.IsSpace((char)next))
            {
                window.SkipSpace();
                if (next is '\n' or '\r' or '\f' or '\u0085' or '\u2028' or '\u2029')
                {
                    ends = startsLine || next == '\u2029' || SentenceEnds.IsCertain(_sentence);
                    startsLine = true;
                }
            }
            else
            {
                var offset = window.Offset;
                _chunk.Clear();
                Tokenizer.Split(window.ReadChunk(), offset, _chunk);
                var startsBlock = startsLine && _layout.StartLine(_sentence, _chunk);
                _layout.Add(_chunk);
                for (var i = 0; i < _chunk.Count; i++)
                {
                    NumberPeriods.Join(_sentence, _chunk[i].Text);
                    if (_sentence.Count > 0 && ((i == 0 && startsBlock) || _sentence.Count >= TextLimits.ProseTokens
                        || SentenceEnds.IsBefore(_sentence, _chunk, i)))
                    {
                        yield return Take();
                    }

                    if (_sentence.Count == 0)
                    {
                        _line = window.Line;
                        window.MarkAt(_chunk[i].Start);
                    }

                    _sentence.Add(_chunk[i]);
                }

                startsLine = false;
            }

            if (_sentence.Count > 0 && (ends || window.Offset - _sentence[0].Start > TextLimits.LineLength))
            {
                yield return Take();
            }
        }

        if (_sentence.Count > 0)
        {
            yield return Take();
        }
    }

    private Sentence Take()
    {
        Tokenizer.FinishSentence(_sentence);
        var start = _sentence[0].Start;
        var text = window.Slice(start, _sentence[^1].End).ToString();
        var sentence = new Sentence(text, start, [.. _sentence]) { File = window.Name, Line = _line };
        _sentence.Clear();
        return sentence;
    }
}
