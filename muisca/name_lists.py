"""Model-labelled lists of names, folded as `text.fold` does."""

# Common in Colombia, and rare there as surnames.
_GIVEN = """
    abel abelardo abigail abraham adalberto adan adela adiela adolfo adrian adriana agustin agustina aida aidee alan
    alba albeiro albert alberto alcides alcira aldemar aleida alejandra alejandro alex alexander alexandra alexis aleyda
    alfonso alfredo alicia alirio alonso alvaro alvin amalia amanda amelia amparo ana anabel anastasia anatilde andrea
    andres angel angela angeles angelica angie anibal anny anthony antonia antonio antony apolinar aquiles araceli
    aracelly aracely arcesio arelis argemiro aristides arlex arley armando arnold arnoldo arnulfo arturo astrid augusto
    aura aurelia aurelio aurora azucena baltazar barbara beatriz belen belisario belkis benedicto benilda benjamin
    bernarda bernardo berta bertha bibiana bladimir blanca brandon braulio brayan brenda brigitte bryan byron camila
    camilo candida carla carlos carmelina carmelo carmen carmenza carmina carol carolina catalina catherine cecilia
    celia celina celmira celso cesar christian cielo cindy cipriano ciro clara claribel clarisa claudia claudio
    clemencia cleotilde concepcion constanza consuelo cornelio cristian cristina cristobal dahiana daisy dalia damaris
    damian dana daniel daniela daniella danilo danna danny dario darly darwin david dayan dayana dayanna deiby deicy
    deisy deivi deivis delfina delia denis dennis deyanira diana diego dilan dilia dilma dina dionisio dolores dora
    dorian doris dumar duvan dylan edelmira edgar edgardo edilberto edilma edilson edinson edison edith edna eduardo
    edwin efrain efren eleazar elena eliana elias eliecer elisa eliseo elizabet elizabeth elkin elmer eloisa elsa elsy
    elvira emanuel emerson emilce emilia emiliano emilio emilse emily emma emmanuel enith enrique epifanio eric erica
    erick erik erika erlinda ernestina ernesto erwin esmeralda esneider esperanza esteban estefania estefany estela
    estella ester esther estiven etelvina eugenia eugenio eunice eusebio eva evangelina evaristo evelin evelio evelyn
    ever ezequiel faber fabian fabiana fabio fabiola fanny faustino fausto federico felipe felix fermin fernanda
    fernando ferney fidelina filomena flavio flor florencia florentino floresmiro francia francisca francisco francy
    frank franklin franky freddy fredis fredy gabriel gabriela gaston genaro georgina geovanny geraldine gerardo german
    gertrudis gilberto gildardo gilma gina gineth giovanni giovanny gisella giselle gladys glenda gloria gonzalo
    graciela gregorio griselda guadalupe guillermo guiomar gustavo hamilton harold heber hector heidi heidy heiner
    helena henry heriberto hermes herminia hernan hernando herney herson hilda hipolito holman homero horacio hugo
    humberto idalia ignacio imelda ines ingrid irene iris irma isaac isabel isabela isabella isaias isaura isidro ismael
    ismenia israel ivan ivette ivonne jacinto jackeline jacqueline jader jaider jaime jairo jamer janet janeth janneth
    javier jean jeferson jefferson jeison jeisson jenifer jennifer jenny jeremias jeronimo jerson jesica jessica jesus
    jhoanna jhon jhonny jimena joaquin joel johan johana johanna john johnny jonatan jonathan jonny jorge jose josefa
    josefina josue jovanny juan juana juanita judith judy julia julian juliana julie julieta julieth julio justo karen
    karina karol katerina katherine kelly kevin kimberly laura leider leidy leila leonardo leonel leonor leopoldo leslie
    lesly leticia leyla libardo libia liceth lidia ligia lilia liliana lina linda lisandro lisbeth liseth liz lizbeth
    lizeth lola lorena lorenzo lourdes lucas lucelly lucero lucia luciana luciano lucila lucio lucrecia lucy luis luisa
    luz luzmila lyda madeleine magda magdalena magnolia maicol maira manuel manuela marcela marcelino marcelo marco
    marcos margarita margoth maria marian mariana mariano maribel maricela mariela marilyn marina mario marisela maritza
    marlen marlene marleni marleny marlon marly marta martha mary maryuri mateo matias matilde mauricio maximiliano
    maximo mayra medardo melany melba melisa melissa mercedes michael michel michelle miguel milady milagros milena
    milton mireya miriam miryam misael modesto monica myriam nadia nancy narciso natali natalia nataly nathalia nathaly
    neftali neider nelida nelly nelson nestor nicol nicolas nicole nidia nilsa nilson ninfa noe noel noelia noemi nohemi
    nohora nora norbey norha norma nubia nuris nury obdulio octavio odilia ofelia olga olimpia oliverio olivia omar
    onofre orfa orfilia orlando oscar osvaldo oswaldo otilia otoniel ovidio pablo paola patricia patricio paul paula
    pedro perla piedad pilar plinio policarpo porfirio priscila rafael ramiro ramon ramona raquel raul rebeca regina
    reinel remedios renato rene reynaldo ricardo richard rigoberto rita roberto robinson rocio rodolfo rodrigo rogelio
    roger rolando romulo ronal rosa rosalba rosalia rosalina rosana rosario rosaura rosendo rosmira roxana ruben rubiela
    rufino ruth sabina sabrina salome samanta samir samuel sandra santiago sara saray saturnino saul sebastian selena
    serafin sergio sharon shirley sigifredo silverio silvia silvio simon sirley sixto socorro sofia sol solangel soledad
    sonia stefany stella stephanie steven stiven susana tania tatiana teodoro teofilo teresa teresita tiberio tito
    tobias tomas tulio ubaldo ulises valentina valeria vanesa vanessa veronica vicente victor victoria violeta virgilio
    virginia vivian viviana vladimir walter wilber wilder wilfredo wilfrido william willian wilman wilmar wilmer wilson
    ximena yamil yamile yamileth yanet yaneth yaqueline yazmin yeferson yeimy yeison yeisson yenifer yennifer yeny
    yerson yesenia yesica yesid yhon yimmy yojan yolanda yonatan yovanny yuli yuliana yurani yurany yuri yury zaida
    zenaida zoila zoraida zuleima zully
"""
# From other languages, mostly in pairs such as Jean Pierre. Their spelling would pass for a surname's.
_FOREIGN = """
    anne carlo charles claude francois gian gianfranco giancarlo hans jacques jeanpierre jhan louis luc luigi marc marie
    paolo peter philippe pier piero pierre pietro yan
"""
# Colombian surnames that `name_words.csv` lacks.
_SURNAMES = """
    abadia abella abello abril agamez aguas aguiar aguilera aguirre ahumada alcala alfaro almanza almeida altamar alvear
    alvis amado amador amortegui anzola aragon aranda araque araujo arbelaez arce archila arcila arcos arellano argote
    arguello armenta arredondo arroyave artunduaga ascanio asprilla atehortua avella avilez ayure baez bahamon balanta
    ballen banguera baracaldo barahona barajas barco barona barranco barrientos bastidas batista bello benavidez
    benjumea berdugo berrocal blandon blanquicet bolano borda borja bossa botello botia brinez builes buritica cabarcas
    cabezas cabra calle calvo camayo campuzano canizales canon cantor carbonell carranza carrasquilla carreno cartagena
    casanova castelblanco castellar castiblanco catano causil cely ceron cerquera chala charris chavarria chaverra
    chaves chinchilla choconta cobos collazos colorado conde coral cordero coronado cortez cuadrado cuadro cuadros
    cuartas cucaita cuenca cuero cuervo cumbal delvalle devia dorado duitama echeverria enciso enriquez escalante
    escamilla escudero espinel espinoza esquivel estevez falcon farias ferreira figueredo figueroa flores florido
    fragozo frias fuertes galarza gallardo galvan galvez galviz gamboa gamez gaona garavito garay garces gelvez gomes
    gongora gonzales goyeneche gracia granda guacaneme guarin guarnizo guillen guiza hincapie hinestroza hinojosa
    huertas idarraga imbachi infante insuasty isaza izquierdo jacome jara jerez jojoa lagos lamprea landazuri largo
    laverde ledesma lemos lemus lenis lievano lizarazo lizcano llano llorente lobo lombana lora losada lozada lucumi
    luque machado madera madrigal maestre mahecha malagon malaver manco manosalva marmolejo marroquin marrugo marulanda
    mayorga maza mazo medrano melendez mena mendieta mestra mier mina mogollon mondragon montana montanez montealegre
    montiel moran morelo morelos morera moscoso motta moyano munera murgas muriel navarrete navas negrete niebles nieva
    noriega ojeda olarte olivares olivera oliveros olmos oquendo orduz orellano orrego ortegon osma osuna otalora
    otalvaro oyuela pajaro palma palomeque palomino paniagua parada parrado patarroyo pedroza pedrozo penagos perea
    perilla pico piedrahita pimentel plaza plazas polania ponce portillo poveda pozo prado preciado pretel puente puerta
    quevedo quiceno quijano quinones racines rangel reales redondo reinoso revollo reyna riascos rivadeneira rivillas
    robledo rodas rojano romo rosales rozo rua ruano saldana salgar samboni samper sandino sanguino sanmiguel santamaria
    santander sastoque serrato sevilla silvera solarte solis solorzano soriano sossa sotelo suaza tabares taborda tafur
    tangarife tapia tapias tarazona tejada tello tenorio teran tibaquira tique tirado tobar toledo tolosa toloza toscano
    trejos trivino trochez tuberquia turizo umana urbina urrea urrutia useche usuga vaca valdes valdez valero vallejo
    valoyes vela vera viafara vidal vides villada villalobos villanueva villareal villegas viloria vivas yate yepez
    zabala zamora zamudio zarama zuleta
"""
GIVEN_NAMES, SURNAMES = frozenset((_GIVEN + _FOREIGN).split()), frozenset(_SURNAMES.split())
