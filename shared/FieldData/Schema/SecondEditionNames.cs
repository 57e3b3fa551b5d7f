using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using static ForestCarbon.FieldData.Schema.Columns;

namespace ForestCarbon.FieldData.Schema;

/// <summary>
/// The everyday names that edition 2 adds, as <see cref="HeaderPhrase.Gist"/> writes them: English, then Icelandic, Swedish, Norwegian,
/// Danish, Finnish, German, French, Spanish and Portuguese. The lists are model-labelled.
/// </summary>
internal static class SecondEditionNames
{
    public static readonly NewSynonyms[] All =
    [
        new(Plot, """
            plots plotkey plotlabel plotref plotidentifier idplot sampleplotid sampleplotno samplingplot pltcn reitur reitnr reitanumer
            maelireitur maeliflotur flotur provyta provytenr ytnr yta proveflate flate flatenr flateid proveflade provefelt koeala
            probeflache probeflaeche probekreis stichprobe stichprobenpunkt parzelle placette noplacette numplacette numeroplacette
            idplacette parcelle parcela noparcela numparcela numeroparcela idparcela codigoparcela unidadeamostral unidadmuestreo plac
            """),
        new(Date, """
            datevisit datesurvey datemeasurement censusdate inventorydate exactdate observationdate obsdate eventdate collectdate
            collectiondate datesampled dagsetning dags maelidagur datum dato matdatum inventeringsdatum paivamaara pvm aufnahmedatum
            messdatum datemesure dateinventaire datereleve fecha fechamedicion fechamuestreo datamedicao datacoleta datacollectiondate
            """),
        new(Date, "data") { Rank = NewSynonyms.LastResort },
        new(Campaign, """
            censusyear censusno censusnr censusnum censusnumber censusid yearcensus yearsurvey yearmeasurement yearmeasured yearinventory
            measyear measureyear invyr invyear sampleyear samplingyear visityear maeliar uttektarar inventeringsar matar takstar maalear
            mittausvuosi aufnahmejahr inventurjahr messjahr campagne anneeinventaire anneemesure campana censo anomedicion anoinventario
            campanha anomedicao inventario inventaire inventur
            """),
        new(Stratum, "stratumno strate estrato ositus"),
        new(AreaM2, """
            areaplot sizeplot sampledarea samplearea horizontalarea flatarmal reitastaerd staerdreits provyteareal ytstorlek areal yta
            flatestorrelse pintaala flache flaeche flachengrosse probeflachengrosse surface surfaceplacette superficie areaparcela
            superficieparcela tamanoparcela tamanhoparcela
            """),
        new(RadiusM, "radiusplot radie sade rayon rayonplacette radio radioparcela raio raioparcela"),
        new(BafM2Ha, "prismfactor relascopefactor relaskopfaktor zahlfaktor"),
        new(SlopeDeg, "halli lutning helning haeldning kaltevuus neigung hangneigung pente pendiente declividade"),
        new(Latitude, "decimallatitude latitud breiddargrada breddegrad breitengrad"),
        new(Longitude, "decimallongitude longitud lengdargrada lengdegrad laengdegrad langengrad"),
        new(Visited, """
            accessible reached surveyed sampled measured plotsampled plotmeasured plotaccessible heimsott maeldur besokt inventerad besogt
            begehbar zuganglich aufgenommen visite visitee visitada visitado accesible acessivel
            """) { Table = TableKind.Plots },
        new(Plot, "point pointid pointno pointnumber") { Table = TableKind.Points },
        new(Plot, "id") { Table = TableKind.Points, Rank = NewSynonyms.LastResort },
        new(Cluster, """
            tract tractid tractno tractnumber trakt traktnr traktid traktnummer klasi klynge ryvas grappe conglomerado idconglomerado
            """),
        new(TransectM, "transectlength linelength totaltransectlength"),
        new(LogAreaM2, "logplotarea cwdarea"),
        new(LogDiameterCm, """
            bottomdiameter buttdiameter basediameter largeenddiameter largediameter intersectdiameter thvermal durchmesser diametre diametro
            """),
        new(TopDiameterCm, "smallenddiameter smalldiameter tipdiameter") { Table = TableKind.Logs },
        new(LengthM, "loglength piecelength lengd langd lengde laengde lange longueur comprimento") { Table = TableKind.Logs },
        new(Decay, "decomposition decompositionclass rotclass nedbrytningsgrad zersetzungsgrad") { Table = TableKind.Logs },
        new(Tree, """
            idtree treecode treelabel tagid tagnum individualid individual tre trenr trenumer tradnr trad traenr puunro baum baumnr
            baumnummer baumid arbre noarbre numarbre numeroarbre idarbre arbol noarbol numarbol numeroarbol idarbol arvore noarvore
            numarvore numeroarvore idarvore individuo pie arbr
            """),
        new(Stem, "stofn stofnnr stam stamnr stamme stamm stammnr tige notige brin fuste tallo"),
        new(Species, """
            latin binomial botanicalname genusspecies speciesid sppcode spcode spcd taxonid taxonname tegund trjategund art tradslag
            tradart treslag traeart puulaji baumart essence espece nomscientifique nomlatin especie especies nombrecientifico
            nomecientifico specie ess scientific
            """),
        new(Species, """
            commonname vernacularname localname nombrecomun nomecomum nomevulgar nomvernaculaire
            """) { Rank = NewSynonyms.LastResort },
        new(Genus, "aettkvisl slakte slekt slaegt gattung genero"),
        new(SpeciesName, "botanicalname fullname tegund baumart essence espece especie nomscientifique nombrecientifico nomecientifico"),
        new(SpeciesCode, "speciesid sppcode taxonid abbreviation acronym kodi kod kode kurzel codigo"),
        new(DbhCm, """
            d dbh1 diameter1 diameterbreastheight stemdiameter treediameter trunkdiameter dbhob dbhclass diameterclass dbhns dbhmajor
            thvermal thvermalbrjosthaed brosthojdsdiameter brysthoydediameter brysthojdediameter lapimitta rinnankorkeuslapimitta bhd
            durchmesser brusthohendurchmesser dhp diametre diametrehauteurpoitrine classediametre dap diametro diametronormal dn
            diametroalturapecho diametroalturapeito clasediametrica classediametrica diameterdbh dbhdiameter diam1
            """),
        new(DbhCm, """
            treegirth circ c130 girthbreastheight circumferencebreastheight ummal omkrets omkreds umfang circonference cap
            circunferencia perimetro
            """) { Measure = 1 },
        new(CrossDbhCm, "dbhew dbhminor dbhcross dbhperpendicular crossdiameter"),
        new(HeightM, """
            heighttree heighttotal totalht htot hgt haed trjahaed hojd tradhojd hoyde trehoyde hojde pituus hohe hoehe baumhohe baumhoehe
            hauteur hauteurtotale altura alturatotal
            """),
        new(Count, """
            nooftrees numtrees nbtrees nrtrees treetally numberindividuals noindividuals nindividuals fjoldi fjolditrjaa antal antaltrad
            antaltraeer antall antalltraer lukumaara anzahl stammzahl baumanzahl anzahlbaume effectif nombrearbres nombredarbres nbarbres
            numeroarboles noarboles narboles numeroindividuos numeroarvores noarvores narvores cantidad quantidade
            """),
        new(PerHa, """
            n nper trees stems ntreesper nooftreesper numbertreesper numberstemsper countper individualsper treedensity stemdensity tre tra
            stammar stamantal treantall stammzahl stammzahlpro npro nje tiges arbres arboles arbolespor arvores arvorespor individuos
            """) { NeedsUnit = true },
        new(WoodDensity, "densitywood meanwd edlisthyngd raumdichte holzdichte densitebois infradensite densidadmadera densidademadeira"),
        new(AreaHa, "flatarmal areal pintaala flache flaeche surface superficie"),
        new(Core, "corenumber profile profileid pit pitid kjarni borrkarna bohrkern profil carotte sondage calicata perfil"),
        new(TopCm, "from depthmin mindepth depthupper upper oben tiefevon haut desde"),
        new(BottomCm, "to depthmax maxdepth depthlower lower unten tiefebis bas hasta"),
        new(DepthCm, "layer layerdepth sampledepth dypt djup dybde syvyys tiefe tiefenstufe profondeur profundidad profundidade"),
        new(BulkDensity, """
            soilbulkdensity dbd rumthyngd skrymdensitet volumvekt lagerungsdichte trockenrohdichte densiteapparente densidadaparente
            densidadeaparente densidadesolo
            """),
        new(CarbonPct, """
            oc toc corg orgc totalcarbon soilcarbon soilorganiccarbon carbonconcentration kolefni kolhalt karbon kulstof hiili kohlenstoff
            carbone carboneorganique carbono carbonoorganico
            """),
        new(StonesPct, """
            stone stonecontent stonevolume rock rocks rockcontent rockvolume rockfragments coarsefragment coarsefraction gravel
            gravelcontent grjot sten stenhalt stein kivisyys steine skelett skelettanteil steingehalt cailloux pierrosite elementsgrossiers
            piedras pedregosidad pedras pedregosidade cascalho
            """),
    ];

    public static IEnumerable<string> Of(TableKind table, Column column) =>
        All.Where(names => names.Column == column && (names.Table ?? table) == table).SelectMany(names => names.Stems.Split(' ', '\n'));
}
