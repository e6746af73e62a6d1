using CompiledParser.Models;

namespace CompiledParser.Decoding;

/// <summary>Keeps a model's idle decoders, so that each call finds warm arenas whichever thread makes it.</summary>
internal sealed class DecoderPool(ChartModel model)
{
    private readonly Stack<Decoder> _idle = new();
    private readonly Lock _gate = new();

    public Lease Rent()
    {
        Decoder? decoder;
        lock (_gate)
        {
            _idle.TryPop(out decoder);
        }

        return new Lease(this, decoder ?? new Decoder(model));
    }

    public readonly struct Lease(DecoderPool pool, Decoder decoder) : IDisposable
    {
        public Decoder Decoder => decoder;

        public void Dispose()
        {
            lock (pool._gate)
            {
                pool._idle.Push(decoder);
            }
        }
    }
}
