using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Platform.Access;

public enum Role
{
    /// <summary>A tablet: it uploads, and nothing else.</summary>
    Device,
    Viewer,
    Analyst,
    Approver,
    Admin,
}

/// <summary>A permission that an endpoint can ask for.</summary>
public enum Right
{
    Upload,
    Read,

    /// <summary>Set the method, fit and draft equations, correct visits.</summary>
    Analyse,

    /// <summary>Approve and withdraw equations, publish reports.</summary>
    Approve,
    Administer,
}

/// <summary>Who is asking. An endpoint gets it by taking a parameter of this type.</summary>
/// <param name="Projects">Project ids, or <see cref="AllProjects"/>.</param>
public sealed record Caller(Actor Actor, Role Role, IReadOnlyList<string> Projects)
{
    public const string AllProjects = "*";

    public bool IsInstallationAdmin => Role == Role.Admin && Projects.Contains(AllProjects);

    public static ValueTask<Caller?> BindAsync(HttpContext context) => ValueTask.FromResult(context.Features.Get<Caller>());

    public bool Reaches(string project) => Projects.Contains(AllProjects) || Projects.Contains(project);

    public bool May(Right right) => Role switch
    {
        Role.Device => right is Right.Upload,
        Role.Viewer => right is Right.Read,
        Role.Analyst => right is Right.Upload or Right.Read or Right.Analyse,
        Role.Approver => right is not Right.Administer,
        Role.Admin => true,
        _ => false,
    };
}

/// <summary>A project that exists, and a caller who may do in it what the endpoint needs. Take a parameter of this type.</summary>
public sealed record ProjectScope(string Project, Caller Caller)
{
    /// <summary>Set where the project keeps positions and crews' names from this caller.</summary>
    public ViewerScreen? Screen { get; init; }

    public static ValueTask<ProjectScope?> BindAsync(HttpContext context) => ValueTask.FromResult(context.Features.Get<ProjectScope>());
}

/// <summary>One way of signing in. The first that knows the caller counts.</summary>
public interface ICallerSource
{
    Task<Caller?> IdentifyAsync(HttpContext context);
}
