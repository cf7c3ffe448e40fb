// Types that the compiler needs for records, `x[^1]` and `x[a..b]`, and that .NET Standard 2.0 lacks.
// They are written out because a generator's files can come in a different order in each compiler process, which changes the assembly's bytes.
namespace System
{
    internal readonly struct Index(int value, bool fromEnd = false)
    {
        public static implicit operator Index(int value) => new(value);

        public int GetOffset(int length) => fromEnd ? length - value : value;
    }

    internal readonly struct Range(Index start, Index end)
    {
        public Index Start => start;

        public Index End => end;
    }
}

namespace System.Runtime.CompilerServices
{
    internal static class IsExternalInit;
}
