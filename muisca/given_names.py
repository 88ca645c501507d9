"""Given names that are common in Colombia and rare there as surnames, folded as `text.fold` does."""

_NAMES = """
    abel adela adolfo adrian adriana agustin aida alba albeiro alberto alcira alejandra alejandro alex alexander
    alexandra alexis alfonso alfredo alicia alirio alonso alvaro amalia amanda amelia amparo ana andrea andres angel
    angela angelica angeles angie anibal antonia antonio araceli arley armando arturo astrid augusto aura aurelio aurora
    beatriz benjamin bernardo berta bertha bibiana blanca brayan camila camilo carlos carmen carmenza carolina catalina
    catherine cecilia cesar christian cindy clara claudia clemencia concepcion constanza consuelo cristian cristina
    daniel daniela danilo dario david dayana diana diego dolores dora doris edgar edison edith edna eduardo edwin efrain
    elena eliana elias eliecer elisa elizabeth elkin elsa elvira emilia emilio emma enrique erika ernesto esperanza
    esteban estefania estela estella ester esther eugenia eugenio eva fabian fabio fabiola fanny federico felipe felix
    fernanda fernando ferney flor francisca francisco freddy fredy gabriel gabriela gerardo german gilberto gina
    giovanni giovanny gladys gloria gonzalo graciela gregorio guadalupe guillermo gustavo hector helena henry hernan
    hernando hilda horacio hugo humberto ignacio ines ingrid irene irma isabel isabela isabella ismael ivan ivonne jaime
    jairo janeth javier jeison jennifer jenny jeronimo jessica jesus jhon jimena joaquin johan johana johanna john
    jonathan jorge jose josefa josefina juan juana judith julia julian juliana julieta julieth julio karen karina
    katherine kelly kevin laura leidy leonardo leonel leonor leticia libardo ligia lilia liliana lina lizeth lorena
    lorenzo lucas lucero lucia lucila lucy luis luisa luz magdalena manuel manuela marcela marco marcos margarita maria
    mariana maribel mariela marina mario maritza marlen marleny marta martha mary mateo matias matilde mauricio melissa
    mercedes michael michelle miguel milena milton miriam mireya monica myriam nancy natalia nelly nelson nestor nicolas
    nidia nohora nora norma nubia octavio ofelia olga omar orlando oscar oswaldo pablo paola patricia paula pedro piedad
    pilar rafael ramiro ramon raquel raul rene ricardo roberto rocio rodolfo rodrigo rosa rosalba rosario ruben ruth
    salome samuel sandra santiago sara saul sebastian sergio silvia simon socorro sofia soledad sonia stella steven
    stiven susana tatiana teresa tomas tulio valentina valeria vanessa veronica vicente victor victoria virginia viviana
    vladimir walter william wilmer wilson ximena yamile yaneth yesenia yesid yolanda yuliana
"""
GIVEN_NAMES = frozenset(_NAMES.split())
