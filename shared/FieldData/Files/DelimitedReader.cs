using System.Runtime.CompilerServices;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Files;

/// <summary>
/// Splits text into rows as spreadsheets do: a quote counts only at the start of a cell. Sep, which the project uses
/// elsewhere, honours it anywhere: an inch mark in a note (<c>5" scar</c>) swallows the trees down to the next one, with no error.
/// </summary>
internal sealed class DelimitedReader(TextReader source, char separator, string file)
{
    private const int End = -1;

    private readonly char[] buffer = new char[1 << 15];
    private readonly RawRow row = new();
    private int position;
    private int filled;
    private int line = 1;

    public static IEnumerable<RawRow> Rows(Func<TextReader> open, char separator, string file)
    {
        using var text = Guarded(open, file);
        var reader = new DelimitedReader(text, separator, file);
        while (reader.ReadRow())
        {
            yield return reader.row;
        }
    }

    // Rows are read lazily from many places, so a damaged file becomes a problem here, once.
    private static T Guarded<T>(Func<T> read, string file)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (FileContents.IsFileFault(fault))
        {
            throw new InputRefusedException(FileContents.Unreadable(file, fault));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadRow()
    {
        if (Peek() == End)
        {
            return false;
        }

        row.Start(line);
        int stop;
        do
        {
            stop = ReadCell();
            row.EndCell();
        }
        while (stop == separator);

        if (stop == '\r' && Peek() == '\n')
        {
            position++;
        }

        row.LastLine = line++;
        if (line > 2 * FieldLimits.MostRows)
        {
            throw FieldLimits.Exceeded(file, $"The file has over {2 * FieldLimits.MostRows:N0} lines. Split it into several uploads.");
        }

        return true;
    }

    /// <summary>Returns the character that ended the cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadCell()
    {
        while (Peek() == ' ')
        {
            position++;
        }

        if (Peek() == '"')
        {
            position++;
            ReadQuoted();
        }

        while (Peek() != End)
        {
            var rest = buffer.AsSpan(position, filled - position);
            var stop = rest.IndexOfAny(separator, '\n', '\r');
            var taken = stop < 0 ? rest : rest[..stop];
            row.Append(taken);
            position += taken.Length;
            if (stop >= 0)
            {
                return buffer[position++];
            }
        }

        return End;
    }

    private void ReadQuoted()
    {
        var firstLine = line;
        while (Peek() != End)
        {
            var rest = buffer.AsSpan(position, filled - position);
            var stop = rest.IndexOfAny('"', '\n', '\r');
            var taken = stop < 0 ? rest : rest[..stop];
            row.Append(taken);
            position += taken.Length;
            if (stop < 0)
            {
                continue;
            }

            var found = buffer[position++];
            var next = Peek();
            if (found != '"')
            {
                row.Append("\n");
                position += found == '\r' && next == '\n' ? 1 : 0;
                line++;
            }
            else if (next == '"')
            {
                row.Append("\"");
                position++;
            }
            else if (line == firstLine || next is End or '\n' or '\r' or ' ' || next == separator)
            {
                return;
            }
            else
            {
                break;
            }
        }

        var message = "A cell on this line opens a quote that is not closed. Close it or remove it.";
        throw new InputRefusedException(Problem.Error("unreadable_file", message) with { File = file, Line = firstLine });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek() => position < filled ? buffer[position] : Refill();

    private int Refill()
    {
        if (row.Characters + row.Count > FieldLimits.MostRowCharacters)
        {
            throw FieldLimits.Exceeded(file, $"The row at line {row.Line} has over {FieldLimits.MostRowCharacters:N0} characters. "
                + "Look for a quote that is not closed, or check that this is a table.");
        }

        position = 0;
        filled = Guarded(() => source.Read(buffer), file);
        return filled > 0 ? buffer[0] : End;
    }
}
