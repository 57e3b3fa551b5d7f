using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty.Programs;

internal sealed record DrawSettings(int Draws, RandomKey Seed, Kernel Kernel)
{
    /// <summary>The loops run to here. The draws past <see cref="Draws"/> count in no figure.</summary>
    public int PaddedDraws { get; } = Row.RoundUp(Draws, Kernel.NormalBlock);

    /// <summary>Where the trees' own variates come from. Null in an edition that makes each anew.</summary>
    public NormalPool? Pool { get; private init; }

    public DrawSettings WithPool() => this with { Pool = new NormalPool(Kernel, Seed.Then("pool"), PaddedDraws) };
}
