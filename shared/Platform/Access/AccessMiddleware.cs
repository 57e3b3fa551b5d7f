using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Projects;
using Microsoft.AspNetCore.Authorization;

namespace ForestCarbon.Platform.Access;

/// <summary>Applies each endpoint's <see cref="AccessRule"/> before any of the request's body is read.</summary>
internal sealed class AccessMiddleware(
    IEnumerable<ICallerSource> sources,
    IEnumerable<IProjectGuard> guards,
    ProjectDirectory projects,
    ErasureMarks erasures,
    PrivacyLog privacy,
    RateLimits limits) : IMiddleware
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        // Anything but a route endpoint is routing's own 404, 405 or 415.
        if (context.GetEndpoint() is RouteEndpoint endpoint && endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null)
        {
            await AdmitAsync(context, endpoint.Metadata.GetMetadata<AccessRule>());
        }

        await next(context);
    }

    private static string? ProjectOf(HttpRequest request, Caller caller)
    {
        var named = request.RouteValues["project"] as string ?? request.Query["project"].ToString();
        if (named.Length > 0)
        {
            return named;
        }

        return caller.Projects is [not Caller.AllProjects and var only] ? only : null;
    }

    private async Task AdmitAsync(HttpContext context, AccessRule? rule)
    {
        var caller = await IdentifyAsync(context);
        if (rule is null)
        {
            throw ApiException.Forbidden("This route states no permission, so it is closed.");
        }

        if (!caller.May(rule.Right) || (rule.Reach == Reach.Installation && !caller.IsInstallationAdmin))
        {
            var where = rule.Reach == Reach.Installation ? " in all projects" : "";
            throw ApiException.Forbidden($"This needs the permission '{rule.Right}'{where}. Ask an admin for a key that has it.");
        }

        context.Features.Set(caller);
        if (rule.Reach is Reach.Project or Reach.AnyNamedProject && ProjectOf(context.Request, caller) is { } project)
        {
            var scope = await ScopeAsync(project, caller, context.RequestAborted);
            context.Features.Set(scope);
            foreach (var guard in guards)
            {
                await guard.CheckAsync(context, scope);
            }
        }
        else if (rule.Reach == Reach.Project)
        {
            throw ApiException.BadRequest("Name the project, as in ?project=demo.");
        }
    }

    private async Task<ProjectScope> ScopeAsync(string project, Caller caller, CancellationToken cancel)
    {
        // Checked first, so that the answer does not tell whether another's project exists.
        if (!caller.Reaches(project))
        {
            throw ApiException.Forbidden("This key is not for that project.");
        }

        if (Project.IsValidId(project) && (await erasures.NoticeAsync(project, cancel)).IsWhole)
        {
            throw new ApiException(StatusCodes.Status410Gone, $"The project '{project}' was erased.");
        }

        if (await projects.FindAsync(project, cancel) is null)
        {
            throw ApiException.NotFound($"There is no project '{project}'. Create it with POST /api/v1/projects.");
        }

        // An analyst sees everything, and so can still be told of a journal that cannot be read.
        var screen = caller.May(Right.Analyse) ? null : ViewerScreen.Of((await privacy.ReadAsync(project, cancel)).Setting);
        return new ProjectScope(project, caller) { Screen = screen };
    }

    private async Task<Caller> IdentifyAsync(HttpContext context)
    {
        foreach (var source in sources)
        {
            if (await source.IdentifyAsync(context) is { } caller)
            {
                limits.Count(context, caller);
                return caller;
            }
        }

        limits.Count(context, caller: null);
        throw new ApiException(StatusCodes.Status401Unauthorized, "Send a valid key, as 'Authorization: Bearer KEY'.");
    }
}
