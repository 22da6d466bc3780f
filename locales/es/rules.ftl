# La explicación de cada regla: un título, qué comprueba, por qué, qué suponen sus ejemplos y cómo corregirlo.

feed-malformed = El archivo está dañado
    .checks = El archivo está incompleto, o su XML, sus comillas o su compresión están dañados fuera de una ficha concreta.
    .why = No se puede saber qué fichas se perdieron, así que no se registra ninguna.
    .mend = Corrija el archivo en la línea indicada, o expórtelo de nuevo, y envíelo completo.

feed-not-onix = No es un archivo ONIX ni una hoja de cálculo
    .checks = El archivo está vacío o es otra cosa, como un PDF o una página web.
    .why = Solo se pueden leer mensajes ONIX y hojas de cálculo con encabezados conocidos.
    .mend = Envíe el archivo ONIX, o una hoja de cálculo en .xlsx o CSV.

feed-limit = El archivo supera un límite
    .checks = El archivo supera un límite de tamaño, anidamiento o expansión.
    .why = Los límites están muy por encima del uso real y evitan que un solo archivo sature el equipo.
    .mend = Divida el archivo en otros más pequeños y quite lo que no sean fichas.

feed-nonstandard = El mensaje no es del todo estándar
    .checks = El mensaje tiene un espacio de nombres erróneo, no indica versión, carece de elemento raíz o lleva texto fuera del XML.
    .why = Aquí se puede leer, pero otros destinatarios más estrictos lo rechazarán.
    .mend = Empiece el archivo con la declaración XML y <ONIXMessage release="3.0">.

feed-onix2 = El mensaje es ONIX 2.1
    .checks = El mensaje es ONIX 2.1 y se lee como ONIX 3.0.
    .why = Los metadatos para registrar un ISBN se definen en ONIX 3, y la versión 2.1 ya no se mantiene.
    .mend = Exporte en ONIX 3 si su sistema lo permite. Mientras tanto, puede convertirlo con onixreg convert.

feed-empty = El archivo no tiene libros
    .checks = El mensaje o la hoja se puede leer, pero no tiene fichas.
    .why = Una exportación vacía suele ser un error.
    .mend = Revise qué se seleccionó para exportar.

header-incomplete = Falta el remitente o la fecha en la cabecera
    .checks = La cabecera no tiene remitente, o no tiene una fecha legible.
    .why = El remitente determina quién puede dar de baja un libro, y la fecha evita que un mensaje antiguo deshaga otro más reciente.
    .mend = Indique <SenderName> y <SentDateTime> en el <Header>.

encoding-mismatch = La codificación no es la declarada
    .checks = El texto no está en la codificación declarada, y se leyó en la que realmente tiene.
    .why = Otros programas se fiarán de la declaración y estropearán los acentos.
    .given = El archivo se guardó como UTF-8.
    .mend = Guarde el archivo como UTF-8, con encoding="UTF-8" en la primera línea.

column-unknown = Se ignoró una columna
    .checks = No se reconoce una columna de la hoja, o una de las hojas del archivo.
    .why = Si el encabezado solo está mal escrito, sus valores se perderían sin aviso.
    .mend = Si debe registrarse, póngale un encabezado de la plantilla. Si no, no hay que hacer nada.

record-malformed = La ficha está mal formada
    .checks = El XML de una ficha está dañado, o las celdas de una fila están fuera de lugar. La lectura sigue en la siguiente.
    .why = No se puede saber con certeza qué dice una ficha dañada.
    .mend = Corrija la ficha en la línea indicada.

record-limit = La ficha supera un límite
    .checks = Una ficha supera un límite de tamaño, anidamiento o expansión.
    .why = Ninguna ficha real se acerca a los límites, así que algo falló al exportar.
    .mend = Quite de la ficha los archivos incrustados y las etiquetas sobrantes.

encoding-unreadable = No se puede descodificar el texto
    .checks = El texto no está en la codificación declarada, y no se puede determinar en cuál está.
    .why = Adivinarla podría dejar un nombre mal escrito en un registro permanente.
    .given = El archivo dice ser UTF-8, y tiene los bytes de un Macintosh antiguo en lugar de ñ y é.
    .mend = Guarde el archivo como UTF-8, o indique su codificación con --encoding.

text-repaired = Se reparó el texto
    .checks = El texto tiene un & suelto, una entidad HTML o un carácter de control.
    .why = Solo admite una lectura y se reparó, pero no es XML, y otros destinatarios rechazarán el archivo entero.
    .mend = Escriba &amp; en lugar de &, y los demás caracteres tal cual.

text-garbled = Los acentos parecen estropeados
    .checks = El texto se codificó dos veces o ha perdido un carácter.
    .why = Se guarda tal como llegó, y nadie encontrará el libro con esa grafía.
    .mend = Corrija el texto en su propio sistema y envíe de nuevo la ficha.

text-placeholder = Título o nombre provisional
    .checks = Un título o un nombre es N/A, «Por definir» o algo parecido.
    .why = Una vez publicado el libro, su título y su editorial ya no pueden cambiarse con este ISBN.
    .mend = Escriba el título o el nombre real.

element-unknown = Elemento que ONIX no tiene en ese lugar
    .checks = Un elemento no es de los que ONIX admite en ese lugar. El ONIX válido que no se registra se omite sin aviso.
    .why = Su contenido no se registra.
    .mend = Revise cómo está escrito, sus mayúsculas y su posición.

element-repeated = Dos valores donde solo cabe uno
    .checks = Un elemento que ONIX admite una sola vez tiene dos valores distintos.
    .why = Solo la editorial sabe cuál es el correcto.
    .mend = Deje el correcto y quite el otro.

value-normalised = Valor escrito de otra manera
    .checks = Un código confunde mayúsculas y minúsculas o le falta el cero inicial, o un ISBN o una fecha llevan guiones.
    .why = Solo admite una lectura y se aceptó, pero otros destinatarios pueden rechazarlo.
    .mend = Escriba los códigos como en su lista, y los ISBN y las fechas solo con dígitos. Para un mes, añada dateformat="01".

value-defaulted = Se usó un valor predeterminado
    .checks = Falta un valor, y un perfil o el usuario ha dado uno predeterminado.
    .why = Ese valor puede no ser el de este libro.
    .given = El perfil tiene un país predeterminado.
    .mend = Indique el valor en la ficha.

value-ignored = Se omitió un dato incompleto
    .checks = A un bloque le falta una parte que le da sentido, o un número opcional no es un número.
    .why = El resto de la ficha se guarda sin ese dato.
    .mend = Complete el dato o quítelo.

code-unknown = Código o valor desconocido
    .checks = Un código no figura en su lista de códigos de ONIX.
    .why = Un código ajeno a su lista no significa nada para quien consulta los datos.
    .mend = Elija un código de la lista. Si es muy reciente, avise a la agencia, cuyas listas pueden estar desactualizadas.

code-deprecated = Código obsoleto
    .checks = Un código figura en su lista, pero está obsoleto.
    .why = Los destinatarios están dejando de admitir esos códigos.
    .mend = Use un código vigente de la misma lista.

reference-missing = Falta la referencia de la ficha
    .checks = La ficha no tiene <RecordReference>.
    .why = ONIX la exige, y sirve para encontrar la ficha en su propio sistema.
    .mend = Añada <RecordReference> con un identificador propio que no cambie nunca.

notification-missing = Falta el tipo de notificación
    .checks = La ficha no tiene <NotificationType>.
    .why = Indica si el número se registra, se actualiza o se retira.
    .mend = Añada <NotificationType>03</NotificationType> para una ficha completa.

isbn-missing = Falta el ISBN
    .checks = La ficha no tiene un identificador de tipo 15 o 02, ni uno de tipo 03 que empiece por 978 o 979.
    .why = El ISBN es lo que se registra.
    .mend = Añada un <ProductIdentifier> con <ProductIDType>15</ProductIDType> y los 13 dígitos en <IDValue>.

isbn-format = El ISBN tiene longitud o caracteres erróneos
    .checks = El ISBN no tiene 13 dígitos, o una hoja de cálculo lo ha redondeado.
    .why = Un dígito que falta o sobra no se puede adivinar.
    .mend = Copie de nuevo los 13 dígitos de la lista que le dio la agencia.

isbn-check-digit = El ISBN tiene un dígito equivocado
    .checks = El último dígito del ISBN no es el que corresponde a los demás.
    .why = El dígito de control revela un error de tecleo, pero no dónde está. Cambiar solo el último dígito podría dar el número de otro libro.
    .mend = El error puede estar en cualquier dígito: compárelos todos con la lista que le dio la agencia.

isbn-prefix = El número no es un ISBN
    .checks = El número no empieza por 978 o 979, o empieza por 979-0.
    .why = Otros códigos de barras también tienen 13 dígitos: 979-0 es música impresa y 977, publicaciones seriadas.
    .mend = Indique el ISBN del libro, o solicite uno a la agencia.

isbn-range = El ISBN está en un rango sin asignar
    .checks = La Agencia Internacional del ISBN no ha asignado el grupo de registro o el rango del titular.
    .why = Ninguna agencia puede haber dado ese número.
    .mend = Revise el número. Si su rango es muy reciente, avise a la agencia, cuya tabla de rangos puede estar desactualizada.

isbn-mismatch = La ficha tiene dos ISBN distintos
    .checks = El ISBN-13, el ISBN-10 y el GTIN-13 de la ficha no son el mismo número.
    .why = No queda claro a qué número corresponde la ficha.
    .mend = Deje el ISBN de este producto. El de otra edición va en <RelatedProduct> o en su propia ficha.

isbn-derived = El ISBN se dedujo de otro identificador
    .checks = La ficha no tiene ISBN-13, y se tomó de un GTIN-13 o se convirtió de un ISBN-10.
    .why = Un libro se registra por su ISBN de 13 dígitos.
    .mend = Añada el número con <ProductIDType>15</ProductIDType>.

isbn-annulled = El ISBN figura como anulado
    .checks = Una hoja lleva, entre paréntesis tras el ISBN, una palabra como «anulado». O un registro anterior solo tiene esa palabra por título.
    .why = Si se registrara, la fila pasaría por un libro publicado.
    .mend = Si el número se anuló, quite ese libro y no use el número para ningún otro. Si el libro existe, quite la anotación.

isbn-duplicate = Un ISBN para dos publicaciones
    .checks = Una ficha aceptada antes en el mismo archivo tiene este ISBN para otra publicación.
    .why = Cada título, edición, formato y idioma necesita su propio ISBN.
    .mend = Asigne otro ISBN a una de las dos.

record-repeated = La ficha aparece dos veces
    .checks = Una ficha anterior del mismo archivo es la misma publicación, o tiene el mismo ISBN y fue rechazada.
    .why = La segunda ficha cuenta como actualización, y quizá usted no quería eso.
    .mend = Envíe cada producto una sola vez.

identifier-invalid = Otro identificador no es válido
    .checks = Un ISNI, un ORCID, el ISSN de una colección o el ISBN de un producto relacionado o de una parte no supera su comprobación.
    .why = Un identificador erróneo señalaría a otra persona u obra, así que se omite.
    .mend = Copie de nuevo el identificador de su fuente.

parent-invalid = El ISBN de la obra completa es erróneo
    .checks = El ISBN de la publicación de la que esta es parte (relación 02) no es válido o es el de la propia ficha.
    .why = Un capítulo o un volumen se registra con el ISBN del conjunto.
    .mend = Indique el ISBN de la publicación completa.

form-missing = Falta el formato del producto
    .checks = La ficha no tiene <ProductComposition>, no tiene <ProductForm>, o el formato es 00.
    .why = Cada formato de una publicación lleva su propio ISBN.
    .mend = Indique <ProductForm>, como BC (rústica), BB (tapa dura) o ED (libro electrónico), tras <ProductComposition>00</ProductComposition>.

form-ineligible = Formato que normalmente no lleva ISBN
    .checks = El formato es música impresa, un juego, papelería, un artículo promocional o material para el punto de venta.
    .why = El ISBN es para publicaciones monográficas. La música impresa tiene el ISMN.
    .mend = Revise el formato. Si es correcto, consulte a la agencia si el producto puede llevar ISBN.

format-missing = Falta el formato de archivo
    .checks = Un producto descargable no tiene un <ProductFormDetail> que indique su formato de archivo.
    .why = Cada formato de archivo necesita su propio ISBN.
    .mend = Añada <ProductFormDetail>, como E101 (EPUB), E107 (PDF) o A103 (MP3).

parts-missing = Conjunto sin sus partes
    .checks = Un producto de varios componentes no tiene <ProductPart>.
    .why = Las partes dicen qué abarca el ISBN del conjunto.
    .mend = Añada un <ProductPart> por cada componente.

title-missing = Falta el título
    .checks = La ficha no tiene un título de tipo 01. El de una colección solo vale si va con un número de parte.
    .why = El título es uno de los datos que identifican la publicación.
    .mend = Añada un <TitleDetail> con <TitleType>01</TitleType> y el título en <TitleText>.

contributor-missing = Falta el autor
    .checks = La ficha no tiene <Contributor> ni <NoContributor/>.
    .why = Hay que distinguir un autor olvidado de un libro que no lo tiene.
    .mend = Añada un <Contributor>, o <NoContributor/> si en el libro no figura nadie.

contributor-incomplete = Colaborador sin función o sin nombre
    .checks = Un colaborador no tiene función, o no tiene nombre en ninguna de las formas de ONIX.
    .why = Ambos forman parte de los metadatos mínimos.
    .mend = Indique para cada colaborador un <ContributorRole> y un nombre.

contributor-ambiguous = Un nombre o varios
    .checks = En una hoja, una celda de nombres se puede leer de dos maneras.
    .why = Solo la editorial sabe cuál vale. El aviso dice cuál se tomó.
    .mend = Separe a las personas con punto y coma, y escriba cada nombre en su orden natural.

edition-invalid = El número de edición no es un número
    .checks = <EditionNumber> no es un número entero mayor que cero.
    .why = Cada edición lleva su propio ISBN, así que las ediciones deben poder compararse.
    .mend = Escriba el número en cifras. Palabras como «revisada» van en <EditionStatement>.

language-missing = Falta el idioma
    .checks = La ficha no tiene un idioma de función 01, 06, 07 u 08, y la cabecera no da uno predeterminado.
    .why = La edición en cada idioma lleva su propio ISBN.
    .mend = Añada un <Language> con <LanguageRole>01</LanguageRole> y un <LanguageCode>, como spa.

language-code = Código de idioma no válido
    .checks = Un idioma no figura como código ISO 639-2/B.
    .why = Las agencias de todo el mundo usan estos códigos. Veinte difieren de los usados en otros ámbitos, como fre y ger.
    .mend = Escriba el código de tres letras, como spa, eng, fre o por.

language-extension = Código de idioma ajeno a ISO 639-2
    .checks = El código de idioma está en la lista 74 de ONIX, pero no en ISO 639-2.
    .why = Las bibliotecas y otras agencias pueden no conocerlo.
    .mend = Si sirve un código ISO 639-2/B más amplio, como chi en vez de cmn, úselo.

imprint-missing = Falta el sello editorial
    .checks = La ficha no indica el sello editorial.
    .why = El sello es el nombre comercial con el que aparece el libro, y forma parte de los metadatos mínimos.
    .mend = Añada <Imprint><ImprintName>…</ImprintName></Imprint>. Puede ser el propio nombre de la editorial.

publisher-missing = Falta la editorial
    .checks = La ficha no nombra una editorial de función 01 o 02.
    .why = La editorial es uno de los datos que identifican la publicación.
    .mend = Añada un <Publisher> con <PublishingRole>01</PublishingRole> y un <PublisherName>.

country-missing = Falta el país de publicación
    .checks = La ficha no tiene <CountryOfPublication>.
    .why = El país forma parte de los metadatos mínimos.
    .mend = Añada <CountryOfPublication> con el código de dos letras, como SV.

country-code = Código de país no válido
    .checks = Un país no figura como código ISO 3166-1 de dos letras.
    .why = Las agencias de todo el mundo usan estos códigos.
    .mend = Escriba el código de dos letras, como SV, MX, ES o GB.

date-missing = Falta la fecha de publicación
    .checks = La ficha no tiene una fecha de función 01, y el libro no está cancelado ni aplazado indefinidamente.
    .why = A partir de esa fecha ya no pueden cambiar los datos que identifican la publicación.
    .mend = Añada un <PublishingDate> con <PublishingDateRole>01</PublishingDateRole> y un <Date> como AAAAMMDD.

date-invalid = Fecha no válida
    .checks = Una fecha no es una fecha gregoriana real en el formato indicado.
    .why = Una fecha como 03/04/2021 se lee de forma distinta según el país.
    .mend = Escriba año, mes y día con ocho dígitos, como 20210315. Cualquier otra forma necesita su dateformat.

date-imprecise = La fecha no es un día exacto
    .checks = La fecha de publicación es un año, un mes, una semana, un trimestre, una estación o un periodo.
    .why = Se conserva tal cual, y el libro se considera publicado desde el primer día de ese periodo.
    .mend = Envíe el día exacto cuando se conozca.

date-implausible = Fecha improbable
    .checks = La fecha de publicación es anterior a 1450, o está a más de diez años en el futuro.
    .why = Suele ser una errata, o un valor provisional en lugar de una fecha desconocida.
    .mend = Revise el año.

detail-invalid = No se pudo leer un dato
    .checks = No se puede leer un código de materia, el número de páginas, la ciudad, el público o el tiraje.
    .why = El libro se registra sin ese dato, que faltará en las estadísticas de la agencia y en la biblioteca.
    .mend = Corrija el valor y envíe la ficha de nuevo.

subject-missing = Falta la materia
    .checks = La ficha no tiene ningún código de materia Dewey, CDU, Thema o BISAC.
    .why = La agencia cuenta los títulos por materia, y las bibliotecas los ordenan por ella.
    .mend = Añada un <Subject> con <SubjectSchemeIdentifier> 01, 09, 93 o 10 y su <SubjectCode>.

pages-missing = Falta el número de páginas
    .checks = La ficha no indica el número de páginas.
    .why = Las bibliotecas lo usan para describir el libro.
    .mend = Añada un <Extent> con <ExtentType> 00, el número en <ExtentValue> y <ExtentUnit> 03.

city-missing = Falta la ciudad
    .checks = La ficha no indica la ciudad de publicación.
    .why = La agencia cuenta los títulos por ciudad, y las bibliotecas la citan.
    .mend = Añada <CityOfPublication>.

audience-missing = Falta el público
    .checks = La ficha no indica a qué público se dirige el libro.
    .why = La agencia cuenta aparte los libros infantiles y los escolares.
    .mend = Añada un <Audience> con <AudienceCodeType> 01 y un código de la lista 28 en <AudienceCodeValue>.

print-run-missing = Falta el tiraje
    .checks = La ficha no indica el tiraje.
    .why = La agencia suma los ejemplares impresos. Nunca publica el tiraje de un libro.
    .mend = Añada <InitialPrintRun> en <MarketPublishingDetail>, dentro de <ProductSupply>.

isbn-reused = El ISBN es de otra publicación
    .checks = Tras la publicación, hay pruebas claras de que es otro libro: un título o una editorial sin relación; otro número, nivel, signo o año en el título; otro número de edición, idioma, formato, formato de archivo o DRM; u otros autores con otro año. Antes de la publicación, cambian a la vez el título y los autores. O bien la agencia ya rechazó este mismo cambio.
    .why = Librerías y bibliotecas confían en que un ISBN identifique siempre el mismo libro.
    .given = 9789996155017 está registrado como «Crónica del volcán dormido», en rústica, publicado en 2024.
    .mend = Si es otra publicación, asígnele un ISBN nuevo. Si lo erróneo son los datos registrados, apele: envíe el libro por el portal de la agencia y explique el motivo, o pida a la agencia que los corrija.

identity-doubtful = Puede ser otra publicación
    .checks = Tras la publicación, una ficha cambia datos que pueden indicar que se trata de otra: el sello, las limitaciones de uso, los autores, la colección, el tipo de edición o el tamaño de un libro en rústica. O bien añade un subtítulo, o cambia una letra de una palabra.
    .why = Lo más probable es que sea una corrección, pero puede ser otra publicación con un número ya usado. Al importarla se consulta a la agencia.
    .given = 9789996155017 está registrado como «Crónica del volcán dormido», en rústica, publicado en 2024.
    .mend = Si es una corrección, no hay que hacer nada. Si es otra publicación, asígnele un ISBN nuevo y avise a la agencia, que devolverá a este sus datos anteriores.

record-changed = Cambiaron datos que identifican la publicación
    .checks = Los datos que identifican la publicación se corrigieron, cambiaron antes de su fecha de publicación o los modificó la agencia.
    .why = El cambio se acepta, y se señala por si el número se usó por error para otro libro.
    .given = 9789996155017 está registrado como «Crónica del volcán dormido», en rústica, publicado en 2024.
    .mend = Si sigue siendo la misma publicación, no hay que hacer nada.

isbn-retired = El ISBN ha sido retirado
    .checks = La ficha es de un número que ha sido retirado.
    .why = Un número asignado nunca se reutiliza, aunque se haya asignado por error.
    .given = 9789996155093 ha sido retirado.
    .mend = Asigne un ISBN nuevo a la publicación. Si se retiró por error, pida a la agencia que lo restablezca.

record-unknown = El ISBN aún no está registrado
    .checks = Una actualización por bloques, una baja o una notificación de traspaso se refiere a un número que no está registrado.
    .why = No hay nada que actualizar ni dar de baja.
    .given = El ISBN nunca se ha registrado.
    .mend = Revise el ISBN y envíe primero la ficha completa, con <NotificationType>03</NotificationType>.

record-foreign = El libro es de otra editorial
    .checks = Con --publisher, se modifica o se da de baja un libro registrado a nombre de otra editorial.
    .why = Solo la editorial de un libro puede cambiar sus datos o retirar su número.
    .given = El archivo es de Libros del Istmo, y Editorial Maquilishuat ha registrado el 9789996155017.
    .mend = Use un número propio. Si ha comprado este título, pida a la agencia que se lo traspase.

sender-changed = Actualización de un remitente nuevo
    .checks = Se modifica un libro que registró otro remitente. Al remitente se le reconoce por su GLN o SAN y, a falta de ellos, por su nombre.
    .why = Puede ser un distribuidor, o un tercero que se ha equivocado de número. El nuevo remitente no adquiere el derecho de dar de baja el libro.
    .given = Los datos registrados proceden de Editorial Maquilishuat, y este mensaje cambia la fecha.
    .mend = Si envía este libro con el consentimiento de su editorial, no hay que hacer nada.

sender-mismatch = Baja enviada por otro remitente
    .checks = Una baja procede de un remitente distinto del que registró el libro.
    .why = Una baja retira el número para siempre, y eso no debe ocurrir solo porque un distribuidor deje de vender un título.
    .given = Los datos registrados los envió Editorial Maquilishuat, y este mensaje los da de baja.
    .mend = Envíe la baja con el nombre del remitente original, o pida a la agencia que la acepte.

record-stale = El registro ya tiene datos más recientes
    .checks = El mensaje es anterior al último que confirmó esta ficha, o la hoja ya se importó y el libro ha cambiado desde entonces. La ficha no cambia nada.
    .why = Los archivos no siempre llegan en orden, y uno antiguo no debe deshacer otro más reciente.
    .given = Los datos registrados se enviaron el 10 de marzo de 2025.
    .mend = Si estos son los datos vigentes, envíelos de nuevo con la fecha de hoy en <SentDateTime>.

record-test = Ficha de prueba
    .checks = El tipo de notificación es 88 u 89.
    .why = Las fichas de prueba se revisan, pero nunca se guardan.
    .mend = Para registrar el producto, escriba <NotificationType>03</NotificationType>.

transfer-notice = Notificación de venta o adquisición
    .checks = El tipo de notificación es 08 o 09.
    .why = Hay que informar a la agencia de un cambio de titular. La notificación queda en el lote y por sí sola no cambia nada.
    .mend = La agencia confirma el cambio y lo anota con transfer o prefix transfer.

takeover-date = No consta la fecha de registro
    .checks = Con --takeover, una fila no dice cuándo se registró su libro, o da una fecha imposible.
    .why = El libro se registra sin fecha, y por eso no figura en las estadísticas de ningún año.
    .mend = Escriba el día, o solo el año, en la columna «Fecha de registro» y cargue la hoja de nuevo.

takeover-differs = El registro anterior difiere de lo ya registrado
    .checks = Con --takeover, una fila difiere del libro que ya está registrado con su número.
    .why = La fila sustituye lo que dijo una carga anterior, y eso puede ser un descuido. No debe deshacer datos más recientes, así que en los demás libros solo completa lo que falta.
    .given = El libro está registrado con la fecha 2024-09-18.
    .mend = Si los datos correctos son los de la fila, corrija el libro.

product-duplicate = Una publicación con dos ISBN
    .checks = Los mismos datos de identidad y los mismos autores están registrados con otro ISBN.
    .why = Una edición en un formato lleva un solo ISBN.
    .given = 9789996155017 está registrado como «Crónica del volcán dormido», en rústica, publicado en 2024.
    .mend = Si son distintas, indique en qué: formato, edición o número de parte. Si no, pida a la agencia que retire uno.

prefix-unallocated = El ISBN no está en ningún prefijo editorial asignado
    .checks = La agencia tiene prefijos anotados en este grupo de registro, y ninguno abarca el ISBN.
    .why = El número nunca se entregó, y aún podría entregarse a otro titular.
    .given = El remitente es titular del prefijo 978-99961-55, otra editorial del 978-99961-56, y nadie del 978-99961-57.
    .mend = Use un número de su propio prefijo editorial. Si el prefijo es suyo, la agencia debe anotarlo.

prefix-foreign = El ISBN es de otro titular
    .checks = Con --publisher, el ISBN está en el prefijo editorial de otro titular o reservado para otro.
    .why = El número es válido, pero su titular lo usará para un libro propio.
    .given = El remitente es titular del prefijo 978-99961-55, otra editorial del 978-99961-56, y nadie del 978-99961-57.
    .mend = Use un número de su propio prefijo editorial, o uno que la agencia le haya asignado.

holder-mismatch = El ISBN no es de la editorial indicada
    .checks = Sin --publisher, el ISBN está en el prefijo editorial de un titular que la ficha no nombra: ni como editorial, coeditora o sello, ni por un nombre anterior, ni como quien asignó el número.
    .why = El número puede estar mal escrito o ser prestado, y su titular lo usará para un libro propio.
    .given = Editorial Maquilishuat es titular del prefijo 978-99961-55, y otra editorial, del 978-99961-56.
    .mend = Use un número de su propio prefijo editorial. Si el titular es coeditor, nómbrelo también; si asignó el número como distribuidor o intermediario, nómbrelo en <RecordSourceName>.

schema-order = Elementos fuera de orden
    .checks = Los elementos de un bloque no siguen el orden de ONIX.
    .why = Se leyó de todos modos, pero un validador rechazará el archivo.
    .mend = Cambie el elemento de lugar.

schema-missing = Un elemento está vacío, o falta uno que ONIX exige
    .checks = Un elemento no tiene contenido, o a un bloque le falta uno obligatorio en ONIX.
    .why = Se leyó de todos modos, pero un validador rechazará el archivo.
    .mend = Rellene el elemento, o quítelo si es opcional.

schema-surplus = Sobra un elemento
    .checks = Un elemento se repite donde ONIX admite uno, acompaña a otro que lo excluye, o es de otra versión u otro estilo de etiquetas.
    .why = Se leyó de todos modos, pero un validador rechazará el archivo.
    .mend = Quite el elemento.

schema-value = Un valor no tiene la forma que pide ONIX
    .checks = Un código, un número, una hora o un atributo no es como pide el esquema de ONIX, y ninguna otra regla lo señala.
    .why = Un validador rechazará el archivo, y un valor que no se puede leer no se registra.
    .mend = Escriba el valor como pide ONIX.

reference-repeated = Dos fichas con la misma referencia
    .checks = Una ficha anterior del mismo mensaje ONIX 3 tiene esta referencia y otro ISBN.
    .why = Quien archive las fichas por su referencia sustituirá un libro por el otro, y un validador rechazará el archivo.
    .mend = Dé a cada producto su propio <RecordReference>, y no lo cambie.

form-conflict = El formato no concuerda con sus detalles
    .checks = Un producto tiene un detalle, una medida o un DRM de otro soporte, o es a la vez un conjunto y una sola pieza.
    .why = Uno de los dos datos está mal, y ambos se registran tal como llegan. A menudo la ficha se copió de otro formato del libro.
    .mend = Corrija el formato, o quite lo que sea del otro formato.

measure-conflict = Una medida que no puede ser correcta
    .checks = Una longitud está en una unidad de peso o al revés, o una medida dada en dos unidades difiere en más de un séptimo.
    .why = Uno de los dos datos está mal, y ambos se registran tal como llegan.
    .mend = Corrija el tipo, la cantidad o la unidad.

codes-conflict = Códigos que se excluyen
    .checks = Una ficha tiene dos tipos de edición, detalles de formato, tipos de DRM o limitaciones de uso incompatibles, o es una traducción de su propio idioma.
    .why = Uno de los dos datos está mal, y ambos se registran tal como llegan.
    .mend = Quite el que esté mal.

status-conflict = El estado no concuerda con las fechas
    .checks = Un libro cancelado o aplazado tiene fecha de publicación, el estado contradice la fecha de publicación por más de un año al enviarse el mensaje, o dos fechas están en un orden imposible.
    .why = Uno de los dos datos está mal, y ambos se registran tal como llegan. La fecha decide desde cuándo queda fijada la identidad del libro.
    .mend = Corrija el estado o la fecha.

text-markup = Marcas HTML en un título o un nombre
    .checks = Un título o un nombre contiene etiquetas o entidades HTML como texto.
    .why = Se registra tal como llega, y los lectores verían las etiquetas.
    .mend = Escríbalo como texto simple.

identifier-unnamed = Un identificador interno sin el nombre de su sistema
    .checks = Un identificador interno (de tipo 01) no tiene <IDTypeName>.
    .why = Nadie más puede saber de quién es ese número.
    .mend = Indique el nombre del sistema en <IDTypeName>, antes de <IDValue>.

imprint-unnamed = Un sello sin nombre
    .checks = Un sello solo tiene un identificador.
    .why = El sello se registra por el nombre que figura en el libro.
    .mend = Añada <ImprintName>.

row-doubtful = Una fila pudo interpretarse mal
    .checks = Una fila de la hoja está oculta, está encima de los encabezados o tiene muy pocos datos para ser un libro.
    .why = Un libro no debe perderse ni registrarse sin que su editorial lo sepa.
    .mend = Ponga los libros bajo los encabezados, uno por fila, y elimine las filas que no deban registrarse.

cell-unusable = Una celda no tiene un valor legible
    .checks = Una celda tiene el error de una fórmula, una fórmula sin su resultado o un «ídem» sin nada encima.
    .why = No es lo que la editorial quería decir, así que la celda cuenta como vacía. Un libro ya registrado conserva su dato.
    .mend = Escriba el valor directamente en la celda.

cell-doubtful = Una celda se interpretó y conviene revisarla
    .checks = Una celda repite la de arriba, ha perdido sus ceros iniciales o contiene algo distinto de lo que dice su encabezado.
    .why = Lo que se tomó puede no ser lo que la editorial quería decir.
    .mend = Compruebe cómo se leyó y escriba el valor completo.

group-foreign = El ISBN es de otra agencia
    .checks = El perfil de la agencia indica sus grupos de registro, y el ISBN no está en ninguno.
    .why = Cada grupo tiene su agencia, la única que sabe de quién son sus números.
    .mend = Revise el número. Si es correcto, envíe el libro a la agencia de ese grupo.
    .given = El perfil indica el grupo 978-99961.

reference-changed = Baja con otra referencia
    .checks = Una baja lleva una referencia distinta de la usada al enviar el libro.
    .why = Las editoriales suelen eliminar así una ficha duplicada, sin intención de retirar el ISBN.
    .given = El libro se envió con la referencia maq.0001, y este mensaje lo da de baja.
    .mend = Si solo quería eliminar una ficha duplicada, quite esta baja o pida a la agencia que restablezca el número.

grant-exceeded = Número compartido que no se concedió
    .checks = Con --publisher, un libro usa, de un bloque compartido, un número que la agencia no ha concedido a esa editorial.
    .why = Un bloque compartido es para números sueltos. Quien necesite muchos debe tener un prefijo.
    .given = 978-99961-55 es un bloque compartido, y al remitente se le concedió el número 9789996155017.
    .mend = La agencia decide si da este número adicional. Para más libros, solicite un prefijo.

publisher-closed = Un libro nuevo de una editorial cerrada
    .checks = Se sabe que el archivo es de una editorial que la agencia cerró, y registra un libro nuevo.
    .why = Una editorial cerrada no recibe más números. Conserva sus libros y puede corregirlos.
    .given = La editorial remitente está cerrada, y tiene registrado el libro 9789996155017.
    .mend = Si vuelve a publicar, pida a la agencia que reabra su expediente.

identity-undecided = La agencia debe decidir si es la misma publicación
    .checks = Tras la publicación, una ficha cambia datos que identifican el libro, sin prueba clara de que sea otro: se quita una nota o un subtítulo, se desarrolla una abreviatura, se completa un título o la editorial figura con un nombre más corto. Si no se le da un nivel, esta regla tiene el de isbn-reused.
    .why = Tanto puede ser una corrección como otra publicación, y solo una persona puede saberlo.
    .given = 9789996155017 está registrado como «Crónica del volcán dormido», en rústica, publicado en 2024.
    .mend = Si es una corrección, no hay que hacer nada: la agencia decidirá. Si es otra publicación, asígnele un ISBN nuevo.

trade-schema = Error en datos que no se registran
    .checks = Un dato que no se registra, como un precio o una descripción, no es como pide el esquema de ONIX. En ONIX 2.1, esto abarca todo el mensaje.
    .why = No impide registrar el libro, pero los validadores de otros destinatarios rechazarán el archivo.
    .mend = Escríbalo como pide ONIX.

detail-removed = Se borra un dato registrado
    .checks = A una ficha posterior le faltan las materias de un esquema, el número de páginas, la ciudad, el público o el tiraje que el libro tiene registrados.
    .why = Una ficha completa sustituye a la registrada, y una celda vacía borra su campo. El dato faltará en las estadísticas de la agencia y en la biblioteca.
    .given = El libro está registrado con 184 páginas.
    .mend = Si el dato sigue siendo válido, agréguelo y envíe la ficha de nuevo.
