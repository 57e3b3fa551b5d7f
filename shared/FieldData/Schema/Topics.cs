namespace ForestCarbon.FieldData.Schema;

/// <summary>What the words of an unknown header may be about. The lists are model-labelled.</summary>
internal static class Topics
{
    public static readonly Topic Dead = new("""
        dead death died snag mort mortality dautt daudur daud dod dott dodt kuollut abgestorben morte muerto muerta morto morta
        """);

    public static readonly Topic Live = new("alive live living lifandi levande levende elava lebend vivant vivo viva");

    public static readonly Topic Cut = new("""
        cut felled harvested removed thinned logged fellt avverkad hogd gefallt entnommen coupe abattu cortado cortada talado
        """);

    public static readonly Topic Status = new("""
        status* state condition cond vitality vigor vigour health fate survival surv astand stada tillstand tilstand tila zustand vitalitat
        etat statut vitalite estado condicion condicao situacao sanidad sanidade fitossanidade stat
        """);

    public static readonly Topic Count = new("""
        n nb count* tally freq* frecuencia haufigkeit quantity qty abundance trees stems individuals multiplier fjoldi antal* anzahl nombre
        effectif tiges arbres arboles arvores individuos fustes nstems nostems ntrees notrees tige baume stammzahl trjaa
        """);

    /// <summary>Whole headers that are a stand table's count, where no tree has a tag.</summary>
    public static readonly Topic Tally = new("""
        trees stems individuals frequency freq quantity abundance notrees nstems nostems numstems numberstems stemcount nombre nbtige
        nbtiges tiges frecuencia frequencia haufigkeit stammar
        """);

    public static readonly Topic Expansion = new("""
        ha hectare hectares acre ac tph tpa sph nha expansion expan exp expf ef factor weight wt
        """);

    public static readonly Topic Diameter = new("""
        dbh* d diam* dia dap dhp bhd gbh cbh cap girth circ* thvermal* ummal durchmesser* umfang omkrets lapimitta
        """);

    public static readonly Topic Height = new("height* ht h hgt haed hojd hoyde hojde pituus hohe hoehe hauteur altura");

    /// <summary>Alone, the year of the survey.</summary>
    public static readonly Topic Year = new("year yr ar aar vuosi jahr annee an ano anio");

    public static readonly Topic Time = new("""
        year* yr date census* survey campaign inventory visit round cycle period occasion season remeasurement measurement meas time event
        ar vuosi jahr aufnahme inventur annee campagne passage ano censo medicion medicao inventario inventaire
        """);

    /// <summary>Years that belong to the tree and not to the visit.</summary>
    public static readonly Topic Origin = new("""
        planted planting plant sown established establishment birth germination recruit* origin death died
        """);

    public static readonly Topic Subplot = new("""
        subplot* sub subp subparcela quadrat* quad nest* circle ring microplot subunit section segment cell grid smareitur delyta
        teilflache sousplacette
        """);

    public static readonly Topic Place = new("""
        plot* plt site* stand stands block* transect* compartment* cluster* location locality place forest region area zone village farm
        estate unit station watershed point tract stadur svaedi skogur lokal bestand ort standort revier abteilung lieu foret parcel* sitio
        localidad rodal bosque local talhao fazenda plac subp*
        """);

    public static readonly Topic PlotSize = new("area size radius baf prism flatarmal areal flache surface superficie rayon radio raio");

    public static readonly Topic Slope = new("slope* inclination gradient halli lutning helning neigung pente pendiente declividade");

    public static readonly Topic Species = new("""
        species* sp spp spec taxon* latin scientific botanical genus tegund art essence espece especie*
        """);

    public static readonly Topic ScientificName = new("latin* scientific* binomial botanical* scientifique cientifico");

    public static readonly Topic WoodDensity = new("density dens wd wsg gravity rho dichte densite densidad densidade");

    public static readonly Topic Stones = new("""
        stone* rock* gravel* coarse skel* fragment* grjot sten* stein* caillou* pierr* piedra* pedr*
        """);

    public static readonly Topic Access = new("""
        access* inaccess* visit* unvisited reach* unreach* sampled unsampled measured surveyed response nonresponse skipped refused
        abandoned
        """);

    /// <summary>As a value, or as the header of a flag.</summary>
    public static readonly Topic NotReached = new("""
        inaccessible unreachable unvisited unsampled nonsampled notvisited notreached notsampled notmeasured notsurveyed notaccessible
        noaccess accessdenied denied refused nonresponse skipped unzuganglich inaccesible inacessivel
        """);

    /// <summary>What is measured beside the stem, and has diameters, heights and states of its own.</summary>
    public static readonly Topic OtherThing = new("""
        crown* canopy branch* leaf leaves foliage leader bark root roots stump* log logs cwd fwd debris downed lying shrub* herb* grass
        liana* vine* seedling* regen* gap buttress* cavity neighbo* previous prev krona krone* kronen* stubbe* stubbur houppier souche*
        copa tocon* regeneracion regeneracao verjungung base
        """);

    /// <summary>What a table beside the trees may list.</summary>
    public static readonly Topic OtherList = new("""
        stump* log logs cwd fwd debris downed lying shrub* herb* liana* vine* seedling* regen* branch* stubbar stubber souche* tocon*
        verjungung
        """);

    public static readonly Topic Standing = new("tree* snag* standing");

    public static readonly Topic Lying = new("log logs cwd debris downed lying");

    /// <summary>What is worked out from the measurements that are read.</summary>
    public static readonly Topic Derived = new("""
        ba basal g biomass* agb bgb agc carbon c co volume* vol mass kg mg increment growth predicted pred fitted estimated est grundflache
        volumen biomasa biomassa
        """);

    public static readonly Topic Identifier = new("id uid uuid key index no nr num number numero code codes cod codigo label name");

    public static readonly Topic Girth = new("girth gbh cbh cap circ* ummal umfang omkrets perimetro");

    /// <summary>What crews note that no figure rests on.</summary>
    public static readonly Topic Harmless = new("""
        row record line serial tag class category grade quality form shape position rank score layer storey story dominance social kraft
        cclcd damage* defect* disease* pest* injury lean* sweep note* remark* comment* obs* description photo* image picture recorder*
        surveyor* crew team person* operator initials measurer author user* device* source method instrument version x y z gx gy lx ly px
        py qx qy east* north* utm* coord* gps* lat* lon* azimuth* azi bearing angle distance dist direction aspect exposure elevation elev
        altitude alt accuracy precision family order common vernacular native age month day hour weather temperature temp ph moisture
        texture colour color horizon cover light flower* fruit* phenology epiphyte* moss lichen owner* country start end submission
        submitter athugasemd* anmarkning merknad bemerkung* remarque* commentaire* notas familia famille familie klasse classe clase
        qualidade calidad fila linha cova espacamento idade edad alter quality allometry treatment tratamiento tratamento
        """);
}
