"""Colombian surnames that `name_words.csv` lacks, model-labelled, and folded as `text.fold` does."""

_NAMES = """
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
SURNAMES = frozenset(_NAMES.split())
