namespace SafeWrite.CodeFixes.Staging;

/// <summary>A local, or the unnamed resource of a using statement, through which an open file can be reached.</summary>
/// <param name="Local">Null for an unnamed resource.</param>
/// <param name="Value">The expression that it is given.</param>
/// <param name="Owns">Whether disposing it closes the file.</param>
/// <param name="CanCloseTwice">Whether a second <c>Dispose</c> is known to do nothing.</param>
internal sealed record Holder(ILocalSymbol? Local, ExpressionSyntax Value, bool Owns, bool CanCloseTwice);
