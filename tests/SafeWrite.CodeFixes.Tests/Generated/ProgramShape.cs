using CsCheck;

namespace SafeWrite.CodeFixes.Tests.Generated;

internal enum Reader { None, Eager, Lazy, UsingStatement, UsingDeclaration, ExplicitClose, AfterOpen }

internal enum Writer { StreamWriter, CreateText, WrappedStream, FileStream, Truncate, OpenWrite, FileInfo, LeaveOpen, GZip, OwnWrapper, OwnOpener, AllLines, Document, OwnSaver }

internal enum Lifetime { UsingStatement, UsingDeclaration, ExplicitClose, Finally, AssignedInTry }

internal enum Exit { None, Return, ReturnValue, Break, Continue, Goto, Throw, CatchReturn, CatchSwallow, Finally }

internal enum Enclosure { None, If, Else, Switch, Loop, TryCatch, TryFinally, Lock, Using }

internal enum Host { Method, Async, Lambda, LocalFunction, Iterator }

internal enum Route { Direct, DeleteFirst, TempThenMove, TempThenDeleteAndMove, TempWithCleanUp, TempThenCopy }

/// <summary>Code around the write that a careless repair would break.</summary>
internal enum Twist
{
    None, HelperBetween, LengthAfterFlush, ReaderAfterFlush, ReaderAfterClose, CallbackAfter, CallbackDuring, HandledErrorAfter, ThrowAfter,
    ErrorReturn, ErrorBreak, QuietHelper, StopByException, ConsumedQueue, CleanUpInCaller, Listing, SecondHandle, Rival,
}

internal enum PathForm { Parameter, Field, Call, Combined }

internal enum Style { Spaces, Tabs, CrLf, SameLineBraces, OneLine }

/// <summary>The choices that make up one program.</summary>
internal sealed record ProgramShape(
    Reader Reader, Writer Writer, Lifetime Lifetime, Exit Exit, Enclosure Enclosure, Host Host, Route Route, PathForm Path, Style Style, int ExitAt, bool UsesAfter, Twist Twist)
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
        from twist in Gen.Frequency((1, Gen.Const(Twist.None)), (1, Gen.Enum<Twist>()))
        select new ProgramShape(reader, writer, lifetime, exit, enclosure, host, route, path, style, exitAt, usesAfter, twist).WithRoomForTwist().Coherent();

    public bool IsOneShot => Writer >= Writer.AllLines;

    /// <summary>The program is broken as it stands, so only a cured one can do what it meant.</summary>
    public bool LosesInput => Reader > Reader.Eager || Writer == Writer.OpenWrite;

    public bool HasTemp => Route >= Route.TempThenMove;

    /// <summary>A flush shows the file's final length only where no layer can have a trailer to write.</summary>
    public bool IsPlain =>
        this is { Exit: Exit.None, Route: Route.Direct, Twist: <= Twist.LengthAfterFlush, Writer: not Writer.OpenWrite }
            and not { Twist: Twist.LengthAfterFlush, Writer: Writer.GZip or Writer.OwnOpener };

    /// <summary>The program gives up half way without an exception, so that a repair must either keep the old file or keep away.</summary>
    public bool Abandons => Twist is Twist.ErrorReturn or Twist.ErrorBreak or Twist.QuietHelper;

    /// <summary>A twist needs a writer of the program's own, which is closed however the method is left.</summary>
    private ProgramShape WithRoomForTwist() => Twist == Twist.None ? this : this with
    {
        Exit = Exit.None,
        Route = Route.Direct,
        Writer = IsOneShot || Writer is Writer.OwnWrapper or Writer.OpenWrite ? Writer.StreamWriter : Writer,
        Lifetime = Lifetime == Lifetime.ExplicitClose ? Lifetime.UsingDeclaration : Lifetime,
        Reader = Reader is Reader.AfterOpen or Reader.ExplicitClose ? Reader.Eager : Reader,
        Host = Host == Host.Iterator ? Host.Method : Host,

        // After a handled failure a reader finds the old file where it found a ruined one, which is the point of the fix.
        Enclosure = Enclosure == Enclosure.TryCatch && Twist == Twist.ReaderAfterClose ? Enclosure.None : Enclosure,
    };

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
