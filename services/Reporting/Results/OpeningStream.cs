namespace ForestCarbon.Reporting.Results;

/// <summary>Passes a JSON object on with other bytes in the place of its opening brace, which adds members without parsing it.</summary>
internal sealed class OpeningStream(Stream destination, byte[] opening) : Stream
{
    private bool isOpened;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (!isOpened && !buffer.IsEmpty)
        {
            isOpened = true;
            await destination.WriteAsync(opening, cancellationToken);
            buffer = buffer[1..];
        }

        await destination.WriteAsync(buffer, cancellationToken);
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => destination.FlushAsync(cancellationToken);

    public override void Flush() => destination.Flush();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
