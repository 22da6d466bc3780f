# Lo que dice cada hallazgo. El inglés está en el archivo de cada regla, y `Wording`, en src/rules/rule.rs, lo explica.

## El archivo

CutShort = el archivo se interrumpe aquí, antes del final del mensaje
    .mend = Probablemente se cortó al guardarlo o enviarlo. Expórtelo o envíelo de nuevo.
SecondMessage = el archivo contiene más datos ONIX después del punto en que debería terminar el mensaje
    .mend = Envíe cada mensaje en su propio archivo. Varios archivos pueden ir en un mismo zip.
ArchiveDamaged = el archivo comprimido está dañado o incompleto ({ $detail })
    .mend = Vuelva a comprimir los archivos en un zip normal, o envíelos sin comprimir.
ArchiveLocked = el archivo comprimido está protegido con contraseña
    .mend = Vuelva a comprimir los archivos sin contraseña.
NameRepeated = el archivo comprimido contiene dos archivos distintos con este nombre, y no se leyó ninguno
    .mend = Comprima solo el correcto, o dé a cada uno un nombre distinto.
WorkbookDamaged = no se puede leer la hoja de cálculo ({ $detail })
    .mend = Abra el archivo en Excel o en un programa similar y guárdelo de nuevo como .xlsx o como CSV UTF-8.
QuoteUnclosed = unas comillas abren una celda de esta fila y no se cierran, así que no se distinguen las filas siguientes
    .mend = Cierre o quite las comillas. Si el archivo termina aquí, está incompleto: guárdelo de nuevo.
FileEmpty = el archivo no contiene nada
    .mend = Expórtelo de nuevo y compruebe que no esté vacío antes de enviarlo.
FileForeign = { $kind ->
        [pdf] esto es un PDF
        [image] esto es una imagen
        [html] esto es una página web, quizá una página de error guardada en lugar de los datos
        [office] esto es un archivo de Office que no se puede leer (no es una hoja de cálculo, es muy antigua o tiene contraseña)
        [document] esto es un documento de texto o una presentación
        [epub] esto es un libro electrónico
        [archive] esto es un archivo comprimido de un tipo que no se puede abrir (solo zip y gzip)
        [database] esto es una base de datos
        [json] esto es JSON
        [utf32] esto es texto en UTF-32, que no se admite
       *[binary] esto son datos binarios
    }, y no un archivo ONIX
    .mend = { $kind ->
        [office] Guárdelo como archivo de Excel (.xlsx) sin contraseña, o como CSV UTF-8.
        [archive] Comprima los archivos en un zip, o envíelos sin comprimir.
        [utf32] Guárdelo como UTF-8.
       *[other] Envíe el archivo ONIX, o una hoja de cálculo en .xlsx o CSV.
    }
RootUnknown = el documento empieza por <{ $value }>, y un mensaje ONIX empieza por <ONIXMessage>
    .suggested = Escriba <{ $suggestion }> al principio y </{ $suggestion }> al final.
HeadingsMissing = no se reconoce ninguna fila de encabezados, como ISBN, Título y Autor, y el archivo tampoco es ONIX
    .mend = Ponga una fila de encabezados encima de los libros, o rellene la plantilla (onixreg template).
    .page = Ponga una fila de encabezados encima de los libros, o rellene la plantilla que ofrece esta página.
NoFeedInside = no contiene ningún archivo ONIX ni hoja de cálculo
GapTooLarge = tras esta línea hay más de { $mib } MiB sin ninguna ficha
EntitiesTooLarge = las entidades declaradas en el DOCTYPE ocupan más de 1 MiB al expandirse, o se refieren a sí mismas
    .mend = Quite el DOCTYPE y sustituya cada entidad por su texto.
UnpacksTooFar = al descomprimirse, el archivo ocupa más de { $ratio } veces su tamaño
    .mend = Envíe los archivos sin comprimir.
ArchiveTooDeep = hay archivos comprimidos unos dentro de otros a más de { $depth } niveles
    .mend = Ponga los archivos en un solo zip.
HeldTooLarge = una hoja de cálculo, o un zip que llega dentro de otro archivo o por la entrada estándar, puede ocupar como máximo { $mib } MiB
SheetTooLarge = una hoja puede tener como máximo { $rows } filas y { $columns } columnas, y 1 MiB en una fila
NamespaceOdd = «{ $value }» no es el espacio de nombres de esta versión de ONIX
ReleaseMissing = el mensaje no dice de qué versión de ONIX es; se leyó como 3.0
    .mend = Escriba <ONIXMessage release="3.0">.
ReleaseOdd = «{ $value }» no es una versión conocida; el mensaje se leyó según su contenido
    .mend = Escriba release="3.0" o release="3.1".
BareProduct = las fichas no están dentro de un mensaje, así que no hay remitente ni fecha
    .mend = Ponga <ONIXMessage release="3.0"> y un <Header> antes de las fichas, y </ONIXMessage> después.
TextBefore = hay algo antes del comienzo del XML; se ignoró
    .mend = Quítelo, también las líneas en blanco, para que el archivo empiece por <?xml.
TextAfter = hay algo después del final del mensaje; se ignoró
    .mend = Quite todo lo que siga a </ONIXMessage>.
TextBetween = hay texto suelto entre las fichas; se ignoró
    .mend = Quítelo.
Onix2 = esto es ONIX 2.1, que ya no se mantiene; se leyó como ONIX 3.0
    .page = Exporte en ONIX 3 si su sistema lo permite. Mientras tanto, esta página ofrece el archivo convertido.
NoRecords = el archivo no tiene libros
    .sheet = Añada una fila por libro bajo los encabezados.
SenderMissing = la cabecera no dice quién envía el mensaje
    .mend = Añada <Sender><SenderName>…</SenderName></Sender> al <Header> (en ONIX 2.1, <FromCompany>).
SentMissing = la cabecera no dice cuándo se envió el mensaje
    .mend = Añada <SentDateTime> al <Header>, escrito como AAAAMMDD (en ONIX 2.1, <SentDate>).
SentUnreadable = «{ $value }» no se entiende como fecha del mensaje
    .mend = Escríbala como AAAAMMDD o como AAAAMMDDThhmm.
ReadAs = el texto está en { $actual }, y se esperaba { $declared }; se leyó como { $actual }
    .sheet = Revise los acentos en este informe. Para evitar errores, guarde el archivo como «CSV UTF-8» o .xlsx.
ColumnIgnored = la columna «{ $value }» no corresponde a ningún dato que se registre; se ignoró
    .suggested = Si quería decir «{ $suggestion }», escríbalo así en el encabezado.
ColumnUnnamed = se ignoró una columna sin encabezado
ColumnOfTakeover = la columna «{ $value }» solo cuenta al cargar un registro anterior; se ignoró
    .mend = La fecha de registro es el día en que la agencia registra el libro. No hay que hacer nada.
SheetIgnored = la hoja «{ $value }» está oculta o no tiene encabezados conocidos; se ignoró
    .mend = Si contiene libros, hágala visible y póngale los encabezados de la plantilla.

## La forma de una ficha

TagMismatch = <{ $open }> se cierra con { $value }
    .mend = Escriba aquí </{ $open }>, o añada la etiqueta de apertura que falta.
TagUnclosed = <{ $open }> se abre aquí y no se cierra
    .mend = Añada </{ $open }> donde termine el elemento. Si el archivo acaba aquí, está incompleto.
TagUnopened = { $value } cierra un elemento que no se había abierto
    .mend = Quítela, o añada su etiqueta de apertura.
MarkupUnclosed = aquí empieza una etiqueta, un comentario o una sección CDATA que no termina
    .mend = Una etiqueta termina en >, un comentario en --> y CDATA en ]]>. Si el archivo acaba aquí, está incompleto.
StrayAngle = aquí hay un < que no inicia ninguna etiqueta
    .mend = En el texto, escriba &lt; en lugar del signo <.
AttributeBroken = esta etiqueta está mal formada
    .mend = Termine la etiqueta con > y escriba cada atributo una vez, como nombre="valor". En el texto, escriba &lt; en lugar del signo <.
EntityUnknown = { $value } no representa ningún carácter conocido
    .mend = Escriba el carácter directamente. Si quería el signo &, escriba &amp;.
EntityExternal = { $value } remite a etiquetas o a otro archivo, y ese contenido nunca se lee
    .mend = Escriba el texto directamente en su lugar.
RecordUnopened = aquí empieza una ficha sin la etiqueta <Product>
    .mend = Ponga <Product> antes y </Product> después, escritos exactamente así.
RowOverflows = la fila tiene más celdas que encabezados, así que sus valores pueden estar en columnas equivocadas
    .mend = Ponga entre comillas los valores que lleven coma o punto y coma, o añada el encabezado que falta.
QuoteStray = una celda de esta fila continúa después de sus comillas de cierre
    .mend = Ponga toda la celda entre comillas y escriba dos veces las que lleve dentro.
RecordTooLarge = la ficha ocupa más de { $mib } MiB
RecordTooDeep = aquí hay elementos anidados a más de { $depth } niveles
RecordTooMany = la ficha tiene más de { $elements } elementos que registrar
ExpansionTooLarge = las entidades de esta ficha ocupan más de 1 MiB al expandirse
BytesUnreadable = el texto no está en { $encoding }, y no se puede saber con certeza en qué codificación está (parece { $guess })
    .mend = Guarde el archivo como UTF-8. Si conoce su codificación, indíquela, por ejemplo --encoding { $guess }.
    .page = Guarde el archivo como UTF-8, o elija su codificación en «Ajustar la lectura del archivo».
BytesInvalid = el texto no es válido en { $encoding }
    .mend = Indique la codificación correcta con --encoding, o guarde el archivo como UTF-8.
    .page = Guarde el archivo como UTF-8, o elija su codificación en «Ajustar la lectura del archivo».
BareAmpersand = en XML no se admite un & suelto; se leyó como el signo &
    .mend = Escriba &amp;.
HtmlEntity = { $value } es de HTML y no de XML; se leyó como su carácter
    .mend = Escriba el carácter directamente.
ControlCharacter = el texto tiene un carácter de control invisible ({ $value }); se omitió
    .mend = Vuelva a escribir ese texto a mano. Estos caracteres suelen colarse al copiar y pegar.
BytesSkipped = aquí hay bytes que no son texto legible; están fuera de lo que se registra y se ignoraron
    .mend = Guarde el archivo como UTF-8 y vuelva a teclear el texto dañado.
TwiceEncoded = «{ $value }» parece un texto cuyos acentos se estropearon en una conversión; se conserva tal cual
CharacterLost = «{ $value }» ha perdido un carácter en una conversión
Placeholder = «{ $value }» parece un texto provisional, y no un título o nombre real
ElementUnknown = en ONIX no existe <{ $value }> dentro de <{ $parent }>; se ignoró
    .suggested = Si quería decir <{ $suggestion }>, escríbalo así.
ElementInText = <{ $parent }> solo admite texto; se omitieron sus etiquetas <{ $value }>
    .mend = Quite las etiquetas.
TextInComposite = <{ $parent }> contiene otros elementos y no lleva texto propio; se ignoró «{ $value }»
    .mend = Ponga el texto en el elemento que le corresponde.
ElementRepeated = { $element } es «{ $value }» aquí y «{ $first }» en la línea { $line }, y solo puede haber uno
BlockRepeated = la ficha ya tiene otro { $element }, en la línea { $line }
    .mend = Únalos en uno solo. Si son dos libros, dé a cada uno su propio <Product>.
Normalised = «{ $value }» se entendió, pero en ONIX se escribe de otra forma
Defaulted = falta { $element }, y se usó el valor predeterminado, «{ $suggestion }»
    .suggested = Indíquelo en la ficha, sobre todo si «{ $suggestion }» no es correcto.
PartMissing = { $element } no tiene <{ $part }>, y se omitió
    .mend = Añada <{ $part }>.
NumberInvalid = «{ $value }» no es un número válido para { $element }, y se omitió
    .mend = Escriba un número mayor que cero, en cifras, sin unidad y con punto para los decimales.
BodyBesidePerson = este colaborador tiene nombre de persona y de entidad a la vez; se omitió «{ $value }»
    .mend = Dé a cada uno su propio <Contributor>.
CodeUnknown = «{ $value }» no es un código de { $element }
    .mend = Elija un código de la lista { $list } de ONIX.
FormUnknown = «{ $value }» no es un formato de producto conocido
    .mend = Elija un código de la lista 150 de ONIX, como BC (rústica), BB (tapa dura) o ED (libro electrónico).
    .sheet = Escriba un solo formato, como Rústica, Tapa dura, EPUB o PDF. Cada formato necesita su propia fila y su propio ISBN.
CodeDeprecated = el código «{ $value }» está obsoleto
CodeDivided = el código «{ $value }» está obsoleto
    .mend = Escriba el que corresponda: { $heirs }.
ReferenceMissing = la ficha no tiene referencia
NotificationMissing = la ficha no dice si es un alta, una actualización o una baja

## El ISBN

IsbnMissing = el libro no tiene ISBN
    .sheet = Escriba los 13 dígitos en la columna ISBN.
IsbnMistyped = «{ $value }» parece un ISBN, pero no está marcado como tal
    .mend = Póngale <ProductIDType>15</ProductIDType>.
IsbnAnnulled = «{ $value }» indica que el número se anuló
TitleAnnuls = el título «{ $value }» parece indicar que el número se anuló
    .mend = Si es así, no hay que hacer nada. Si ese es el título del libro, cargue de nuevo su fila con --allow isbn-annulled.
    .page = Si es así, no hay que hacer nada. Si ese es el título del libro, regístrelo por separado.
IsbnLength = «{ $value }» tiene { $digits ->
        [one] 1 dígito
       *[other] { $digits } dígitos
    }, y un ISBN tiene 13
IsbnCharacter = «{ $value }» contiene «{ $character }», y un ISBN solo tiene dígitos
    .sheet = Copie de nuevo los 13 dígitos. Si el libro aún no tiene ISBN, deje la celda vacía.
IsbnRounded = «{ $value }» es lo que queda de un ISBN cuando una hoja de cálculo lo redondea, y se han perdido los últimos dígitos
    .mend = Dé a la columna formato de texto y vuelva a teclear el ISBN. Si lo escribe con guiones, tampoco se redondeará.
IsbnWrongType = «{ $value }» tiene { $digits } dígitos, que no es lo que indica su <ProductIDType>
    .mend = Use el tipo 15 para un ISBN de 13 dígitos. El tipo 02 es para los antiguos de 10.
IsbnCheckDigit = «{ $value }» tiene algún dígito equivocado: según los demás, el dígito de control sería { $computed }
IsbnPrefix = «{ $value }» no es un ISBN: todos empiezan por 978 o 979
IsbnIsIsmn = «{ $value }» es un ISMN, el número de la música impresa, y no un ISBN
IsbnIsIssn = «{ $value }» es un ISSN, el número de una publicación seriada, o su código de barras, y no un ISBN
GroupUnassigned = «{ $value }» no está en ningún grupo de registro según los rangos ISBN del { $table }
RegistrantUnassigned = «{ $value }» está en una parte del grupo { $group } ({ GROUP($agency) }) sin asignar según los rangos ISBN del { $table }
IsbnMismatch = «{ $value }» es un número distinto de { ISBN($other) }, que esta ficha da en la línea { $line }
IsbnFromGtin = el ISBN solo figura como número de código de barras GTIN-13, y se tomó de ahí
IsbnFromTen = el ISBN solo figura con 10 dígitos, y se convirtió en { $suggestion }
    .suggested = Indíquelo como { $suggestion } (en ONIX, con <ProductIDType>15</ProductIDType>).
IsbnDuplicate = este ISBN ya se usa para otra publicación en la línea { $line }
RecordRepeated = la misma publicación ya aparece en la línea { $line }; esta ficha cuenta como actualización
IdentifierInvalid = «{ $value }» no es un { $scheme } válido, y se omitió
ParentInvalid = «{ $value }», que figura como la publicación de la que esta es parte, no es un ISBN válido
ParentIsSelf = la ficha dice que es parte de sí misma

## Los metadatos mínimos

CompositionMissing = la ficha no dice si el producto es una sola pieza o varias
    .mend = Añada <ProductComposition>00</ProductComposition> para una pieza, o 10 para un conjunto.
FormMissing = no se indica el formato del libro
    .onix2 = Añada <ProductForm>, como BC (rústica), BB (tapa dura) o DG (libro electrónico).
    .sheet = Escriba Rústica, Tapa dura, EPUB, PDF u otro en la columna Formato.
FormUndefined = el formato «00» significa «sin definir», y un ISBN corresponde a un formato concreto
    .onix2 = Escriba un <ProductForm> como BC (rústica), BB (tapa dura) o DG (libro electrónico).
FormIneligible = los productos de formato «{ $value }» normalmente no llevan ISBN
FormatMissing = el producto es una descarga y no se indica su formato de archivo
    .onix2 = Añada <EpubType>, como 029 (EPUB) o 002 (PDF).
    .sheet = Escriba el formato, como EPUB o PDF, en la columna Formato.
PartsMissing = el producto tiene varios componentes y no se enumeran
    .onix2 = Añada un <ContainedItem> por cada componente.
TitleMissing = el libro no tiene título
    .onix2 = Añada un <Title> con <TitleType>01</TitleType> y el título en <TitleText>.
    .sheet = Escríbalo en la columna Título.
TitleIsSeries = la ficha nombra su colección, pero no tiene título ni número propios
    .onix2 = Añada un <Title> con <TitleType>01</TitleType> y el título en <TitleText>.
ContributorMissing = no se nombra a ningún autor ni colaborador
    .sheet = Escriba el nombre en la columna Autor, o «Anónimo» o «Varios».
RoleMissing = este colaborador no tiene función
    .mend = Añada <ContributorRole>, como A01 (autor), B01 (editor literario) o B06 (traductor).
NameMissing = este colaborador no tiene nombre
    .mend = Añada <PersonName>, <KeyNames> o <CorporateName>, o <UnnamedPersons>02</UnnamedPersons> si es anónimo.
OneNameOrTwo = «{ $value }» puede ser un nombre o varios; se conservó como uno solo
    .mend = Si son varios, sepárelos con punto y coma, como en «Ana Ruiz; Luis Peña». Si es uno, escriba los apellidos, una coma y el nombre, y termine con punto y coma.
EditionInvalid = el número de edición «{ $value }» no es un número entero mayor que cero
    .sheet = Escriba el número de la edición, como 2 o «2.ª ed. revisada».
LanguageMissing = no se indica en qué idioma está el texto
    .sheet = Escríbalo en la columna Idioma, por ejemplo Español o spa.
LanguageTerminology = «{ $value }» es el código terminológico del { LANGUAGE($language) }; ONIX usa el código bibliográfico «{ $suggestion }»
LanguageMisspelt = «{ $value }» no es un código de idioma ISO 639-2/B; el del { LANGUAGE($language) } es «{ $suggestion }»
LanguageUnknown = «{ $value }» no es un código de idioma ISO 639-2/B
    .sheet = Escriba el nombre del idioma, como Español, o su código, como spa.
LanguageExtension = «{ $value }» es un código de idioma de ONIX, pero no de ISO 639-2
ImprintMissing = no se indica el sello editorial
    .sheet = Escríbalo en la columna Sello. Puede ser el propio nombre de la editorial.
PublisherMissing = no se indica la editorial
    .sheet = Escriba el nombre en la columna Editorial.
CountryMissing = no se indica el país de publicación
    .sheet = Escríbalo en la columna País, por ejemplo El Salvador o SV.
CountryUnknown = «{ $value }» no es un código de país ISO 3166-1 de dos letras
    .sheet = Escriba el nombre del país, como El Salvador, o su código, como SV.
DateMissing = no se indica la fecha de publicación
    .onix2 = Añada <PublicationDate>, escrita como AAAAMMDD.
    .sheet = Escríbala en la columna Fecha de publicación, como 2021-03-15.
DateShape = «{ $value }» no es una fecha de la forma { PATTERN($pattern) }
    .sheet = Escriba año, mes y día, como en 2021-03-15.
DateImpossible = «{ $value }» no existe en el calendario
    .mend = Revise el mes y el día. El año va primero: 20210315 es el 15 de marzo de 2021.
    .sheet = Revise el mes y el día, y escriba la fecha como 2021-03-15.
DateBackwards = el periodo «{ $value }» termina antes de empezar
DateNotIso = «{ $value }» figura como texto libre o en el calendario islámico, y hace falta una fecha gregoriana
DateEither = «{ $value }» puede ser { $dmy } (primero el día) o { $mdy } (primero el mes)
    .mend = Escriba primero el año, o indique el orden con --date-order dmy o --date-order mdy.
    .page = Escriba primero el año, como en 2021-03-15, o elija el orden en «Ajustar la lectura del archivo».
DateSixDigits = «{ $value }» tiene seis dígitos, que pueden ser un año y un mes o una fecha sin el siglo
    .mend = Escriba la fecha completa como AAAAMMDD. Para un mes, escriba <Date dateformat="01">.
    .sheet = Escriba 2021-03-15 para un día, o 2021-03 para un mes.
DateShortYear = «{ $value }» no da el año completo
    .mend = Escriba el año con cuatro dígitos.
DateSerial = «{ $value }» parece una fecha que una hoja de cálculo ha convertido en un número de días
    .mend = Dé a la celda formato de fecha, o tecléela como 2021-03-15.
DateImprecise = «{ $value }» no es un día exacto; se conserva tal cual
DateTooEarly = «{ $value }» es anterior a { $year }
DateTooLate = «{ $value }» es una fecha futura, a más de { $years } años de hoy

## Frente al registro de la agencia

IsbnReused = este ISBN está registrado para otra publicación, y un ISBN nunca se reutiliza
Corrected = la ficha corrige datos que identifican la publicación
ChangedBeforePublication = la ficha cambia datos que identifican la publicación, lo que se permite hasta que se publique
KnownWithoutNumber = este libro no trae ISBN y se toma por el ya registrado con el { ISBN($isbn) }, cuyos datos reemplaza
    .mend = Si es otro libro, indique en qué se distingue: en el título, el volumen, la edición o el formato. Así recibirá su propio número.
Amended = la agencia aceptó este cambio: { $reason }
    .mend = No hay que hacer nada. El historial conserva el motivo.
IsbnRetired = este ISBN ha sido retirado y no puede volver a usarse
RecordUnknown = la ficha actualiza, da de baja o traspasa un ISBN que no está registrado
SenderMismatch = la baja procede de { $sender ->
        [unnamed] un remitente sin nombre
       *[other] «{ $sender }»
    }, pero el libro lo registró { $owner ->
        [unnamed] un remitente sin nombre
       *[other] «{ $owner }»
    }
RecordStale = el registro ya tiene datos de este libro que llegaron en un mensaje más reciente ({ $confirmed }); no se cambió nada
RecordTest = es una ficha de prueba; se revisa, pero nunca se guarda
TransferNotice = notificación de venta o adquisición{ $publisher ->
        [unnamed] {""}
       *[other] {" "}({ $publisher })
    }; se conserva para la agencia y por sí sola no cambia nada
ProductDuplicate = la misma publicación ya está registrada como { ISBN($other) }
PrefixUnallocated = este ISBN no pertenece a ninguno de los prefijos editoriales que la agencia tiene anotados en el grupo { $group }
PrefixForeign = este ISBN es del prefijo editorial { $prefix }, cuyo titular es { $owner }
ReservedForAnother = este ISBN está reservado para { $owner }
IdentityDoubtful = por los datos que cambian, podría tratarse de otra publicación, que necesitaría su propio ISBN
RecordForeign = este ISBN está registrado como un libro de { $owner }
SenderChanged = la actualización procede de «{ $sender }», y el libro lo registró «{ $first }»
HolderMismatch = el titular de este ISBN es { $holder }, y la ficha indica «{ $publisher }» como editorial
    .sheet = Use un número de su propio prefijo editorial. Si el titular es coeditor o un sello, nómbrelo también.
ComesTooLate = { $element } debe ir antes de <{ $other }>
    .mend = Muévalo más arriba.
ComesTooEarly = { $element } debe ir después de <{ $other }>
    .mend = Muévalo más abajo.
ElementEmpty = { $element } está vacío
ElementLacking = este <{ $parent }> necesita { $element }
    .mend = Añada { $element }.
GivenTwice = <{ $parent }> solo puede tener un { $element }
    .mend = Quite este.
Excluded = { $element } no puede ir junto con <{ $other }>
    .mend = Deje solo uno de los dos.
KeyRepeated = otro { $element } ya tiene «{ $value }»
    .mend = Dé a cada uno un valor distinto, o quite el repetido.
NotInRelease = ONIX { $release } no tiene { $element } en este lugar
    .mend = Quítelo, o indique la versión que lo tiene. En vez de <DateFormat>, escriba el atributo dateformat.
TagStyleMixed = <{ $value }> no sigue el estilo de etiquetas del mensaje
    .suggested = Escriba <{ $suggestion }>, y use un solo estilo.
ValuePadded = { $element } contiene un salto de línea, o espacios alrededor de un código
    .mend = Escriba el valor en una sola línea, pegado a sus etiquetas.
FlagFilled = { $element } no admite contenido
    .mend = Escríbalo como etiqueta vacía, terminada en />.
CodeNotListed = «{ $value }» no es un código de { $element }
    .mend = Elija un código de la lista { $list } de ONIX.
NumberMalformed = «{ $value }» no es un número válido para { $element }
    .mend = Escriba un número mayor que cero, solo en cifras.
YearMalformed = «{ $value }» no es un año
    .mend = Escríbalo con cuatro cifras.
MomentMalformed = «{ $value }» no es la forma en que ONIX escribe la fecha y la hora
    .mend = Escríbalo como AAAAMMDD o como AAAAMMDDThhmm.
EmailMalformed = «{ $value }» no es una dirección de correo
    .mend = Escriba una sola dirección, sin nada más.
AttributeUnknown = en ONIX, { $element } no tiene el atributo { $attribute }
    .mend = Revise cómo está escrito, o quítelo.
AttributeMalformed = «{ $value }» no es un valor válido del atributo { $attribute } en { $element }
    .mend = Corrija el atributo, o quítelo.
ReferenceRepeated = una ficha anterior, de otro libro, también tiene la referencia «{ $reference }»
DetailOfOtherForm = el detalle «{ $value }» no corresponde al formato { FORM($form) }
    .sheet = Un libro impreso no tiene formato de archivo. Dé al libro electrónico su propia fila y su propio ISBN.
FileMeasured = el formato { FORM($form) } es un archivo, y no tiene tamaño ni peso
PrintProtected = el formato { FORM($form) } es impreso, y no puede tener DRM ni limitaciones de uso
SetAsSingleItem = el formato { FORM($form) } tiene varios componentes, pero la composición indica uno
    .mend = Escriba 10 en <ProductComposition>, o indique el formato de la única pieza.
LengthAsWeight = esta medida es una longitud, y «{ $value }» es una unidad de peso
    .mend = Escriba mm, cm o in. Para el peso, escriba 08 en <MeasureType>.
WeightAsLength = esta medida es un peso, y «{ $value }» es una unidad de longitud
    .mend = Escriba gr, kg, oz o lb, o corrija <MeasureType>.
MeasuresDiffer = la misma medida aparece como { $one } y como { $other }
CodesExclusive = { $element } no puede ser a la vez «{ $other }» y «{ $value }»
LimitWithoutUse = este permiso de uso tiene un límite, pero su estado no es «permitido con límite»
    .mend = Escriba 02 en <EpubUsageStatus>, o quite el límite.
TranslatedFromItself = el idioma original es el mismo que el del texto
    .mend = Indique el idioma original solo si es una traducción.
ShelvedWithDate = el libro está cancelado o aplazado, pero tiene la fecha de publicación { $date }
    .mend = Quite la fecha, o corrija el estado.
ForthcomingLongAgo = el libro figura como de próxima aparición, pero su fecha es { $date }
OutLongBefore = el estado es el de un libro ya publicado, pero su fecha es { $date }
FirstPublishedLater = la primera publicación de la obra, { $other }, es posterior a la de este libro, { $date }
    .mend = Corrija una de las fechas.
EndedBeforePublished = el libro se reimprimió o se descatalogó en { $other }, antes de su publicación en { $date }
    .mend = Corrija una de las fechas.
MarkupInText = «{ $value }» contiene código HTML
SchemeUnnamed = el identificador interno «{ $value }» no indica a qué sistema pertenece
    .onix2 = Indique el sistema en <IDTypeName> o, para una editorial o un sello, en <NameCodeTypeName>.
ImprintUnnamed = este sello tiene identificador, pero no nombre
CodeWithoutHeir = ONIX 3 no tiene un código para «{ $value }» en { $element }, así que se omitió
    .mend = Elija un código vigente, o quite el elemento.
FormatWithoutHeir = ONIX 3 no tiene un formato de archivo para «{ $value }», así que se registró como «otro»
    .mend = Si el archivo es un EPUB, escriba 029; si es un PDF, 002.
DigitsUnusual = «{ $value }» tiene caracteres invisibles o cifras de otra escritura; se leyó como { $suggestion }
    .suggested = Bórrelo y vuelva a teclearlo, sin pegarlo: { $suggestion }.
RowHidden = esta fila está oculta; se leyó como las demás
    .mend = Si el libro no debe registrarse, elimine la fila.
RowAboveHeadings = esta fila está encima de los encabezados; se leyó como un libro
    .mend = Muévala bajo los encabezados o, si es solo un ejemplo, elimínela.
RowSkipped = la fila con «{ $value }» no se leyó como un libro
    .mend = Si es un libro, ponga la fila bajo los encabezados con su ISBN y los demás datos. Si no, no hay que hacer nada.
RowsSkipped = la fila con «{ $value }» no se leyó como un libro; las demás filas como esta no se mencionan
FormulaFailed = «{ $value }» es el error de una fórmula, así que la celda cuenta como vacía
    .mend = Escriba el valor directamente en la celda.
FormulaUncalculated = la celda tiene una fórmula y no su resultado, así que cuenta como vacía
    .mend = Abra el archivo en su programa de hojas de cálculo y guárdelo de nuevo, o escriba el valor directamente.
DittoAlone = «{ $value }» repite la celda de arriba, y allí no hay un valor que pueda repetirse
    .mend = Escriba el valor directamente en la celda.
DittoRead = «{ $value }» se leyó como la celda de arriba, «{ $suggestion }»
    .suggested = Escríbalo completo, para que siga siendo correcto al ordenar las filas.
ZerosRestored = «{ $value }» se leyó como { $suggestion }, con los ceros que quita una hoja de cálculo
    .suggested = Escriba el ISBN con sus 13 dígitos.
NoEdition = «{ $value }» es un año o una reimpresión, y no se tomó como número de edición
    .mend = Escriba el número de la edición, como 1 o 2, o deje la celda vacía.
NoName = «{ $value }» no es un nombre; se omitió
    .mend = Escriba el nombre de la persona, o deje la celda vacía.
RoleUnknown = «{ $value }» no es una función conocida; los nombres se tomaron como autores
    .mend = Escriba una sola función, como Autor, Compilador o Traductor, o ponga cada una entre paréntesis tras su nombre.
FormAgainstHeading = se tomó «{ $value }» como formato, aunque el encabezado del ISBN indica otro
    .mend = Corrija la celda, o deje solo «ISBN» en el encabezado de la columna.
YearAgainstDate = se omitió el año «{ $value }», porque se tomó { $date } como fecha de publicación
    .mend = Corrija uno de los dos. Si la fecha es de otra cosa, ponga otro encabezado a su columna.
OrderAgainstStated = «{ $value }» muestra que va primero el { $first ->
        [day] día
       *[month] mes
    }, así que las demás fechas de la columna se leyeron en ese orden, y no en el indicado
    .mend = Si la equivocada es esta fecha, corríjala. Una fecha como 2021-03-15 no deja dudas.
SeriesNumberAlone = se omitió el número «{ $value }», porque no se indica la colección
    .mend = Escriba también el nombre de la colección.
PrintRunShared = la fila tiene varios libros impresos y un solo tiraje, que se anotó en el primero
    .mend = Para que cada uno tenga el suyo, póngalos en filas distintas.
PrintRunOfNoBook = se omitió el tiraje, porque la fila no tiene el ISBN de ningún libro impreso
    .mend = Escriba ese ISBN. Si aún no lo tiene, ponga el libro impreso en su propia fila.
FormWithoutIsbn = la fila no tiene un ISBN para el formato «{ $value }», así que ese libro no se leyó
    .mend = Escriba ese ISBN. Si aún no lo tiene, ponga ese libro en su propia fila.
TableTooLarge = las celdas de una hoja pueden ocupar como máximo { $mib } MiB
TablesTooMany = una hoja puede tener como máximo { $tables } tablas con encabezados distintos
NamesTooLong = la celda tiene más de { $kib } KiB de nombres
    .mend = Nombre a los autores principales y termine con «y otros».
RoleOfLast = la función indicada en esta celda se atribuyó solo a «{ $value }», aunque quizá corresponda también a los nombres anteriores
    .mend = Separe los nombres con punto y coma, y ponga cada función tras su nombre.
PartsUnmatched = los apellidos y los nombres de «{ $value }» no se pueden emparejar; se conservaron como un solo nombre
    .mend = Ponga a las personas en el mismo orden en ambas columnas, separadas con punto y coma.
ColumnAbsent = la hoja no tiene la columna «{ $element }»{ $unused ->
        [none] {""}
       *[other] ; no se usaron estos encabezados: { $unused }
    }
    .mend = Añada la columna. Si tiene otro encabezado, indíquelo con --column "ENCABEZADO={ $element }". Si todos los libros tienen el mismo valor, indíquelo con --default "{ $element }=VALOR".
    .page = Añada la columna, o indique en «Ajustar la lectura del archivo» qué columna tiene el dato o qué valor comparten todos los libros.
CellsDisagree = esta celda dice «{ $value }» y la columna { $column } dice «{ $first }», y solo uno de los dos valores puede ser el del libro
FormAbbreviated = «{ $value }» puede significar varios formatos
    .mend = Escríbalo con palabras, como Rústica, CD de audio o CD-ROM.
WordUnknown = «{ $value }» no es un valor conocido para { $element }
    .mend = Escriba un estado como En preparación o Descatalogado, o un formato de archivo como EPUB o PDF.
CountryUnnamed = «{ $value }» no es un país conocido
    .mend = Escriba el nombre del país, como El Salvador.
LanguageUnnamed = «{ $value }» no es un idioma conocido
    .mend = Escriba el nombre del idioma, como Español o Náhuatl.
GroupForeign = este ISBN es del grupo { $group } ({ GROUP($agency) }), y esta agencia registra los de { $own }
NumbersRunOut = el libro no tiene ISBN, y no queda ningún número libre que asignarle
    .mend = Pida a la agencia otro prefijo editorial.
CellNotTaken = «{ $value }» no se pudo registrar en { $element }; ese dato queda como estaba
    .mend = Escríbalo como indican las instrucciones de la plantilla. Un número de colección necesita también la colección.
SheetStale = esta misma hoja se importó como lote { $batch }, y el libro ha cambiado desde entonces; no se cambió nada
    .mend = Si los datos correctos son los de la hoja, impórtela con --amend.
    .page = Si los datos correctos son los de la hoja, envíe una corrección del libro.
RowRetired = la fila marca este número como retirado, pero sigue registrado; no se cambió nada
    .mend = Una hoja de cálculo no puede retirar un número. Si debe retirarse, pídalo a la agencia.
RepeatsRejected = la línea { $line }, que fue rechazada, también tiene este ISBN
    .mend = Si son dos libros distintos, dé otro ISBN a uno de ellos. Si no, envíelo una sola vez.
ReferenceChanged = la baja lleva la referencia «{ $reference }», y el libro se envió como «{ $known }»; tenga en cuenta que la baja retira el ISBN, no solo elimina una ficha
GrantExceeded = este libro usa un número del bloque compartido que no está entre los concedidos a { $publisher }
PublisherIsClosed = la agencia cerró la editorial { $publisher }, que no puede registrar libros nuevos
IdentityUndecided = puede ser una corrección u otra publicación, así que el cambio espera la decisión de la agencia
UndecidedButApplied = puede ser una corrección u otra publicación; el cambio se acepta, y se consulta a la agencia
DoubtHeld = por los datos que cambian, podría tratarse de otra publicación, así que el cambio espera la decisión de la agencia
    .mend = Si es una corrección, no hay que hacer nada: la agencia decidirá. Si es otra publicación, asígnele un ISBN nuevo.
TurnedDown = la agencia ha rechazado este cambio: { $reason }
ProductSimilar = este libro lleva un ISBN nuevo, aunque { ISBN($other) } tiene el mismo título, formato y año
    .mend = Si son el mismo libro, envíelo con ese ISBN y, si ya tiene un segundo ISBN, pida a la agencia que lo retire.
ElementUnexpected = <{ $value }> no puede ir en este lugar de <{ $parent }>
    .mend = Muévalo o quítelo. Ahí pueden ir: { $allowed }.
    .suggested = Si quería decir <{ $suggestion }>, escríbalo así.
NothingMayFollow = <{ $value }> está donde <{ $parent }> debería terminar
    .mend = Muévalo o quítelo.
    .suggested = Si quería decir <{ $suggestion }>, escríbalo así.
GivenTooOften = <{ $parent }> tiene más { $element } de los que ONIX admite
    .mend = Quite este.
MarkupUnexpected = { $element } solo admite texto, y contiene <{ $value }>
    .mend = Quite las etiquetas.
TextUnexpected = { $element } solo admite otros elementos, y contiene el texto «{ $value }»
    .mend = Ponga el texto en el elemento que le corresponde.
CodeAmongOthers = «{ $code }» no es un código de { $element }
    .mend = Elija códigos de la lista { $list } de ONIX, separados solo por espacios.
ValueMalformed = «{ $value }» no es un valor válido de { $element }
    .mend = Escriba { $kind ->
        [amount] un número mayor que cero, con punto decimal
        [decimal] un número, con punto decimal
        [count] un número entero mayor que cero
        [percent] un número de 0 a 100, con punto decimal
        [roman] un número romano, todo en mayúsculas o todo en minúsculas
        [levels] números separados por puntos, como 2.1
        [duration] horas, minutos y segundos como HHHMMSS
        [uri] una sola dirección, con %20 en vez de un espacio y %25 en vez del signo %
       *[whole] un número entero, solo con cifras
    }.
AttributeLacking = { $element } necesita el atributo { $attribute }
    .mend = Añádalo.
NamespaceForeign = { $element } está en un espacio de nombres que no es el de ONIX
    .mend = Quite el atributo xmlns. El XHTML de un mensaje ONIX no lo lleva.
TooManyToCheck = la ficha tiene más de { $elements } elementos, y el resto no se revisó
    .mend = Envíe menos precios o textos en una misma ficha.
NameOdd = «{ $value }» no parece un solo nombre; se dejó tal cual
    .mend = Escriba solo el nombre, y separe a las personas con punto y coma.
PartedAt = se entendió que el signo «{ $sign }» de «{ $value }» separa a dos personas
    .mend = Si es así, escriba punto y coma en su lugar. Si es un solo nombre, quítelo.
ColumnPartedAt = en { $cells } celdas de la columna «{ $value }» se entendió que el signo «{ $sign }» separa a las personas
    .mend = Si es así, no hay que hacer nada. Para evitar dudas, use punto y coma.
LineBroken = un salto de línea de «{ $value }» puede separar a dos personas o estar dentro de un nombre
    .mend = Compruebe cómo se leyó. Escriba la celda en una sola línea, con punto y coma entre las personas.
SerialsSkipped = se omitieron las filas de publicaciones seriadas, que no llevan ISBN: { $count }
    .mend = No hay que hacer nada.
TakenForNothing = «{ $value }» se interpretó como que la columna { $element } está vacía
    .mend = Si es así, deje la celda vacía. Si es el valor real, añádale una palabra, como en «Vol. 0», o envíe el libro en ONIX.
RemarkIgnored = la anotación que acompaña al ISBN en «{ $value }» no es un formato, y se omitió
    .mend = Escriba solo el ISBN, y lo demás en su columna.
KeptAsNumber = la hoja guarda esta celda como un número o una fecha, y se leyó «{ $value }»
    .mend = Si el texto es otro, dé a la celda el formato Texto y escríbalo de nuevo.
DateStandIn = «{ $value }» es lo que los programas escriben cuando no hay fecha, así que la celda cuenta como vacía
    .mend = Escriba la fecha de publicación. Si el libro se publicó realmente ese día, escriba solo el año.
WorkbookTooCostly = el archivo contiene muchas más celdas o texto de lo normal para su tamaño
    .mend = Copie solo los libros a un archivo nuevo, o guarde la hoja como CSV.
LinesJoined = las líneas de «{ $value }» se leyeron como un solo nombre
    .mend = Si son varias editoriales, sepárelas con punto y coma.

## Otros datos del libro

SubjectMisshapen = «{ $value }» no es { $scheme ->
        [dewey] un número Dewey
        [udc] un número de la CDU
        [thema] un código de materia Thema
       *[bisac] un código BISAC
    }; se omitió
    .mend = Escriba solo el código, por ejemplo { $scheme ->
        [dewey] 863.7
        [udc] 821.134.2-31
        [thema] FBA
       *[bisac] FIC019000
    }.
SubjectsTooMany = el libro tiene más de { $most } materias; las demás se omitieron
    .mend = Deje las que mejor lo describan.
PagesUnreadable = «{ $value }» no es un número de páginas; se omitió
    .mend = Escriba el número en cifras, por ejemplo 184.
CityUnreadable = «{ $value }» no es el nombre de una ciudad; se omitió
    .mend = Escriba la ciudad donde se publica el libro, por ejemplo San Salvador.
AudienceUnknown = «{ $value }» no es un tipo de público conocido; se omitió
    .mend = Escriba un código de la lista 28 de ONIX, como 01 (adultos) o 02 (infantil).
    .sheet = Escriba General, Infantil, Juvenil, Escolar, Universitario o Profesional.
AudienceMayBeAge = «{ $value }» se leyó como un código de la lista 28 de ONIX, y no como una edad
    .mend = Escriba el público con palabras, por ejemplo Infantil o Juvenil.
PrintRunUnreadable = «{ $value }» no es un número de ejemplares; se omitió
    .mend = Escriba un solo número entero, en cifras, por ejemplo 1500.
DetailRepeated = { $element } se indica dos veces; se tomó { $kept } y se omitió «{ $value }»
    .mend = Deje solo el valor correcto.
SubjectMissing = no se indica ningún código de materia (Dewey, CDU, Thema o BISAC)
    .sheet = Escriba un código en la columna Dewey, CDU, Thema o BISAC.
PagesMissing = no se indica el número de páginas
    .sheet = Escríbalo en la columna Páginas.
    .onix2 = Añada <NumberOfPages>.
CityMissing = no se indica la ciudad de publicación
    .sheet = Escríbala en la columna Ciudad.
AudienceMissing = no se indica el público
    .sheet = Escríbalo en la columna Público, por ejemplo General o Infantil.
PrintRunMissing = no se indica el tiraje
    .sheet = Escriba el número de ejemplares en la columna Tiraje.
    .onix2 = Añada <InitialPrintRun>.

## Un registro anterior

RegistrationUndated = no se indica cuándo se registró el libro
RegistrationDayInvalid = «{ $value }» no puede ser la fecha en que se registró el libro
RegistrationDayAmbiguous = «{ $value }» puede leerse con el día o con el mes primero; se omitió
    .mend = Cargue la hoja de nuevo con --date-order dmy o con --date-order mdy.
    .page = Escriba primero el año, como en 2009-06-17.
TakeoverDiffers = la fila difiere del libro ya registrado, que conserva todos sus datos
LoadedValueReplaced = «{ $value }» sustituye a «{ $old }», que venía de una carga anterior
    .mend = Si es una corrección, no hay que hacer nada. Si el dato anterior era el correcto, cargue de nuevo su fila.
DetailRemoved = no se indica { $detail ->
        [dewey] ningún número Dewey
        [udc] ningún número de la CDU
        [thema] ningún código Thema
        [bisac] ningún código BISAC
        [pages] el número de páginas
        [city] la ciudad
       *[audience] el público
    }, así que se borra «{ $value }» del libro
PrintRunRemoved = no se indica el tiraje, así que se borra el que está registrado
RegistrationDayStandIn = «{ $value }» es lo que los programas escriben cuando no hay fecha, así que la celda cuenta como vacía
    .mend = Escriba la fecha en que se registró el libro. Si realmente fue ese día, escriba solo el mes o el año.
IsbnDuplicateInSheet = este ISBN ya se usa para otra publicación en la fila { $row }
RowRepeated = la misma publicación ya aparece en la fila { $row }; esta fila cuenta como actualización
    .mend = Escriba cada libro una sola vez. Si son tomos o grados de un mismo título, indique cuál en la columna Volumen.
RepeatsRejectedRow = la fila { $row }, que fue rechazada, también tiene este ISBN
    .mend = Si son dos libros distintos, dé otro ISBN a uno de ellos. Si no, envíelo una sola vez.
