using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CompiledParser.Text;

/// <summary>Decodes a stream whose first bytes tell its compression and encoding.</summary>
internal sealed class DecodingReader(Stream stream, string? name, bool ownsStream) : TextReader
{
    private const int BufferSize = 16 * 1024;

    // Enough bytes to show the rhythm of zeros in UTF-16 that has no mark.
    private const int SampleSize = 256;

    // A NUL this early means a binary file. A later one is a blemish that should not end a long run.
    private const int BinaryWindow = 8000;

    // Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
    private const string WindowsCharacters = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

    private readonly byte[] _bytes = new byte[BufferSize];

    // No encoding gives more characters than bytes, but a wide decoder may add a few that it held back.
    private readonly char[] _characters = new char[BufferSize + 4];
    private GzipSource? _gzip;
    private Decoder? _wideDecoder;
    private bool _started;
    private bool _ended;
    private int _byteCount;
    private int _next;
    private int _characterCount;
    private long _decoded;

    private Span<byte> Pending => _bytes.AsSpan(0, _byteCount);

    public override int Peek() => HasCharacters() ? _characters[_next] : -1;

    public override int Read() => HasCharacters() ? _characters[_next++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (buffer.IsEmpty || !HasCharacters())
        {
            return 0;
        }

        var count = Math.Min(buffer.Length, _characterCount - _next);
        _characters.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip?.Dispose();
            if (ownsStream)
            {
                stream.Dispose();
            }
        }

        base.Dispose(disposing);
    }

    private static (Encoding? Wide, int MarkLength) Detect(ReadOnlySpan<byte> sample) => sample switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ when LooksWide(sample, highByte: 1) => (Encoding.Unicode, 0),
        _ when LooksWide(sample, highByte: 0) => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };

    // UTF-16 is evident when over a third of the code units are printable ASCII and none is a control code.
    private static bool LooksWide(ReadOnlySpan<byte> sample, int highByte)
    {
        var units = Math.Min(sample.Length, SampleSize) / 2;
        var ascii = 0;
        for (var i = 0; i < units; i++)
        {
            var unit = (sample[(2 * i) + highByte] << 8) | sample[(2 * i) + 1 - highByte];
            if (unit is < '\t' or (> '\r' and < ' '))
            {
                return false;
            }

            ascii += unit < 0x80 ? 1 : 0;
        }

        return 3 * ascii > units;
    }

    private bool HasCharacters() => _next < _characterCount || Refill();

    private bool Refill()
    {
        if (!_started)
        {
            Start();
        }

        while (!Decode())
        {
            if (_ended)
            {
                return false;
            }

            ReadBytes();
        }

        var early = (int)Math.Clamp(BinaryWindow - _decoded, 0, _characterCount);
        _decoded += _characterCount;
        return _characters.AsSpan(0, early).Contains('\0')
            ? throw new InputException("this is binary data, not text", name)
            : true;
    }

    private void Start()
    {
        _started = true;
        ReadSample();
        if (Pending is [0x1F, 0x8B, ..])
        {
            _gzip = new GzipSource(Pending.ToArray(), stream);
            _byteCount = 0;
            _ended = false;
            ReadSample();
        }

        var (wide, markLength) = Detect(Pending);
        _wideDecoder = wide?.GetDecoder();
        Consume(markLength);
    }

    private void ReadSample()
    {
        while (!_ended && _byteCount < SampleSize && !Pending.ContainsAny((byte)'\n', (byte)'\r'))
        {
            ReadBytes();
        }
    }

    private void ReadBytes()
    {
        try
        {
            var free = _bytes.AsSpan(_byteCount);
            var count = _gzip?.Read(free) ?? stream.Read(free);
            _byteCount += count;
            _ended = count == 0;
        }
        catch (InvalidDataException error) when (_gzip is not null)
        {
            throw new InputException("the gzip data is damaged or cut short", name, inner: error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot be read: {error.Message}", name, inner: error);
        }
    }

    private bool Decode()
    {
        _next = 0;
        if (_wideDecoder is null)
        {
            _characterCount = DecodeNarrow();
        }
        else
        {
            _characterCount = _wideDecoder.GetChars(Pending, _characters, flush: _ended);
            _byteCount = 0;
        }

        return _characterCount > 0;
    }

    // Deciding byte by byte needs no look-ahead, and also reads files that were joined from both encodings.
    private int DecodeNarrow()
    {
        var used = 0;
        var count = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                Pending[used..], _characters.AsSpan(count), out var read, out var written, false, _ended);
            used += read;
            count += written;
            if (status != OperationStatus.InvalidData)
            {
                Consume(used);
                return count;
            }

            var stray = _bytes[used++];
            _characters[count++] = stray < 0xA0 ? WindowsCharacters[stray - 0x80] : (char)stray;
        }
    }

    private void Consume(int count)
    {
        Pending[count..].CopyTo(_bytes);
        _byteCount -= count;
    }
}
