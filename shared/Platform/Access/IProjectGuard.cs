namespace ForestCarbon.Platform.Access;

/// <summary>A service's own check of every request in a project, after the caller is let in. It throws to refuse.</summary>
public interface IProjectGuard
{
    Task CheckAsync(HttpContext context, ProjectScope scope);
}
