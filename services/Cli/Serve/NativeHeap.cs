using System.Runtime.InteropServices;

namespace ForestCarbon.Cli.Serve;

/// <summary>The memory that SQLite and the compressor take from the C library, which the runtime's collector never sees.</summary>
internal static class NativeHeap
{
    // M_MMAP_THRESHOLD in glibc's malloc.h.
    private const int SizeThatIsMapped = -3;
    private const int LargeBytes = 256 << 10;

    /// <summary>
    /// Has large blocks go back to the system when they are freed. Left to itself, glibc comes to keep megabytes of them in each of up
    /// to eight arenas for each core, so that a server seems to leak.
    /// </summary>
    public static void ReturnLargeBlocks()
    {
        try
        {
            _ = OperatingSystem.IsLinux() ? SetOption(SizeThatIsMapped, LargeBytes) : 0;
        }
        catch (Exception fault) when (fault is DllNotFoundException or EntryPointNotFoundException)
        {
            // Another C library has neither the option nor the arenas.
        }
    }

    [DllImport("libc.so.6", EntryPoint = "mallopt")]
    private static extern int SetOption(int option, int value);
}
