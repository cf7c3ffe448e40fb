using CsCheck;

namespace SafeWrite.CodeFixes.Tests.Generated;

internal enum Reader { None, Eager, Lazy, UsingStatement, UsingDeclaration, ExplicitClose, AfterOpen }

internal enum Writer { StreamWriter, CreateText, WrappedStream, FileStream, Truncate, OpenWrite, FileInfo, LeaveOpen, GZip, OwnWrapper, OwnOpener, AllLines, Document, OwnSaver }

internal enum Lifetime { UsingStatement, UsingDeclaration, ExplicitClose, Finally, AssignedInTry }

internal enum Exit { None, Return, ReturnValue, Break, Continue, Goto, Throw, CatchReturn, CatchSwallow, Finally }

internal enum Enclosure { None, If, Else, Switch, Loop, TryCatch, TryFinally, Lock, Using }

internal enum Host { Method, Async, Lambda, LocalFunction, Iterator }

internal enum Route { Direct, DeleteFirst, TempThenMove, TempThenDeleteAndMove, TempWithCleanUp, TempThenCopy }

internal enum PathForm { Parameter, Field, Call, Combined }

internal enum Style { Spaces, Tabs, CrLf, SameLineBraces, OneLine }

/// <summary>The choices that make up one program.</summary>
internal sealed record ProgramShape(Reader Reader, Writer Writer, Lifetime Lifetime, Exit Exit, Enclosure Enclosure, Host Host, Route Route, PathForm Path, Style Style, int ExitAt, bool UsesAfter)
{
    public static Gen<ProgramShape> Any { get; } =
        from reader in Gen.Enum<Reader>()
        from writer in Gen.Enum<Writer>()
        from lifetime in Gen.Enum<Lifetime>()
        from exit in Gen.Enum<Exit>()
        from enclosure in Gen.Enum<Enclosure>()
        from host in Gen.Enum<Host>()
        from route in Gen.Frequency((3, Gen.Const(Route.Direct)), (2, Gen.Enum<Route>()))
        from path in Gen.Enum<PathForm>()
        from style in Gen.Enum<Style>()
        from exitAt in Gen.Int[1, 5]
        from usesAfter in Gen.Bool
        select new ProgramShape(reader, writer, lifetime, exit, enclosure, host, route, path, style, exitAt, usesAfter).Coherent();

    public bool IsOneShot => Writer >= Writer.AllLines;

    public bool HasTemp => Route >= Route.TempThenMove;

    /// <summary>Drops the choices that make no sense beside the others, or no program whose intent is clear.</summary>
    private ProgramShape Coherent() => this with
    {
        Exit = IsOneShot || (HasTemp && Exit is not (Exit.Throw or Exit.CatchSwallow or Exit.Finally)) ? Exit.None : Exit,
        Reader = Reader == Reader.AfterOpen && (IsOneShot || Route != Route.Direct) ? Reader.Eager
            : Route == Route.DeleteFirst ? Reader.Eager : Reader,
        Writer = Route != Route.Direct && Writer is Writer.Truncate or Writer.OpenWrite ? Writer.FileStream : Writer,
        Lifetime = HasTemp && Lifetime == Lifetime.UsingDeclaration ? Lifetime.UsingStatement : Lifetime,
        Enclosure = Enclosure == Enclosure.Lock && Host is Host.Async or Host.Iterator ? Enclosure.None : Enclosure,

        // Each call may name another file, so nothing links two of them.
        Path = Path == PathForm.Call && (Reader != Reader.None || Route != Route.Direct) ? PathForm.Parameter : Path,
    };
}
