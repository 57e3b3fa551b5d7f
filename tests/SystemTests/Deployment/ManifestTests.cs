using System.Xml.Linq;
using ForestCarbon.Contracts.Journals;
using k8s;
using k8s.Models;

namespace ForestCarbon.SystemTests.Deployment;

public sealed class ManifestTests
{
    [Fact]
    public async Task Prometheus_accepts_its_settings_and_each_alert_fires_when_it_should()
    {
        Assert.Contains("10 rules found", await Tool.RunAsync("promtool", "check", "config", "deploy/monitoring/prometheus.yml"));
        Assert.Contains("SUCCESS", await Tool.RunAsync("promtool", "test", "rules", "deploy/monitoring/alerts.test.yml"));
    }

    [Fact]
    public void The_images_build_is_given_every_file_that_the_executable_embeds()
    {
        var admitted = File.ReadLines(Repository.PathOf(".dockerignore")).Where(line => line.StartsWith('!')).Select(line => line[1..]);

        var embedded = XDocument.Load(Repository.PathOf("services/Cli/ForestCarbon.Cli.csproj"))
            .Descendants("EmbeddedResource")
            .Select(resource => resource.Attribute("Include").Value["../../".Length..])
            .ToList();

        Assert.NotEmpty(embedded);
        Assert.All(embedded, path => Assert.Contains(admitted, folder => path.StartsWith($"{folder}/", StringComparison.Ordinal)));
    }

    [Fact]
    public void Every_field_of_the_manifests_is_one_that_kubernetes_knows()
    {
        var objects = Directory.GetFiles(Repository.PathOf("deploy/kubernetes"), "*.yaml").SelectMany(file => Read(File.ReadAllText(file)));

        Assert.Equal(5, objects.OfType<V1NetworkPolicy>().Count());
        Assert.ThrowsAny<Exception>(() => Read("apiVersion: v1\nkind: Service\nspec: { selectr: { app: a } }"));
    }

    [Fact]
    public async Task Kustomize_gives_each_service_its_compose_command_replicas_probes_and_limits()
    {
        // Some builds of kubectl ask the current cluster for its version first, so they are given one that is not there.
        using var folder = new ScratchFolder();
        var noCluster = folder.Write("config", $$"""
            current-context: none
            contexts: [{ name: none, context: { cluster: none } }]
            clusters: [{ name: none, cluster: { server: "http://127.0.0.1:{{Machine.FreePort()}}" } }]
            """);
        var objects = Read(await Tool.RunAsync("env", $"KUBECONFIG={noCluster}", Tool.Find("kubectl"), "kustomize", "deploy"));
        var deployments = objects.OfType<V1Deployment>().ToDictionary(deployment => deployment.Name(), deployment => deployment.Spec);
        var compose = await ComposeFile.LoadAsync();

        Assert.All(
            ServiceNames.All,
            name => Assert.Equal(compose.Services[name].Command, deployments[name].Template.Spec.Containers.Single().Args));
        Assert.All(deployments.Values, deployment => Assert.Equal(2, deployment.Replicas));
        var pods = deployments.Values.Select(spec => spec.Template)
            .Concat(objects.OfType<V1StatefulSet>().Select(set => set.Spec.Template));
        Assert.All(pods, pod =>
        {
            var container = pod.Spec.Containers.Single();
            Assert.True(pod.Spec.SecurityContext.RunAsNonRoot);
            Assert.All(
                new object[] { container.LivenessProbe, container.ReadinessProbe, container.Resources.Limits["memory"] }, Assert.NotNull);
            Assert.Single(objects.OfType<V1Service>(), service => service.Spec.Selector["app"] == pod.Metadata.Labels["app"]);
        });
        var ingress = objects.OfType<V1Ingress>().Single().Spec;
        var settings = objects.OfType<V1ConfigMap>().Single(map => map.Name().StartsWith("settings", StringComparison.Ordinal));
        Assert.Equal(ingress.Rules.Single().Host, ingress.Tls.Single().Hosts.Single());
        Assert.Equal($"https://{ingress.Rules.Single().Host}", settings.Data["ForestCarbon__PublicUrl"]);
        Assert.Empty(objects.OfType<V1Secret>());
    }

    [Fact]
    public async Task The_manifests_and_the_tests_use_the_images_of_the_compose_file()
    {
        var compose = await ComposeFile.LoadAsync();
        var stores = ReadFile("stores.yaml").OfType<V1StatefulSet>().ToDictionary(set => set.Name(), set => set.Spec.Template);
        var gateway = ReadFile("gateway.yaml").OfType<V1Deployment>().Single().Spec.Template;

        Assert.Equal(compose.Services["mongodb"].Image, stores["mongodb"].Spec.Containers.Single().Image);
        Assert.Equal(compose.Services["rabbitmq"].Image, stores["rabbitmq"].Spec.Containers.Single().Image);
        Assert.Equal(compose.Services["gateway"].Image, gateway.Spec.Containers.Single().Image);
        Assert.Equal(Mongo.Image, compose.Services["mongodb"].Image);
    }

    [Fact]
    public void The_ingress_names_the_class_that_its_annotations_are_for()
    {
        var ingress = ReadFile("gateway.yaml").OfType<V1Ingress>().Single();

        Assert.Equal("nginx", ingress.Spec.IngressClassName);
        Assert.Equal("false", ingress.Metadata.Annotations["nginx.ingress.kubernetes.io/enable-access-log"]);
    }

    private static List<object> ReadFile(string name) => Read(File.ReadAllText(Repository.PathOf($"deploy/kubernetes/{name}")));

    private static List<object> Read(string yaml) => KubernetesYaml.LoadAllFromString(yaml, strict: true);
}
