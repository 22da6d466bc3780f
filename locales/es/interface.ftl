# Cuando un mensaje tiene ambos, $count elige el plural y $shown es el mismo número tal como se imprime.

language-name = Español
thousands-separator = {"\u00A0"}
year-letter = A
no-value = (nada)
also-called = también { $name }

## Informes

severity-error = error
severity-warning = aviso
severity-fixed = error, siempre
severity-off = inactiva
severity-on-request = inactiva hasta que un perfil o una opción la pida
record-accepted = sin errores
record-rejected = con errores
record-position = ficha { $position }
no-isbn = (sin ISBN)
no-title = (sin título)
label-value = valor:
label-mend = ayuda:
write-instead = Escriba «{ $suggestion }».
on-line = línea { $line }
in-row = fila { $line }
in-column = columna { $column }
on-file = En el registro
in-record = Esta ficha
tally = { $records ->
        [one] 1 libro
       *[other] { $total } libros
    }: { $good } sin errores, { $bad } con errores.
count-registered = { $count ->
        [one] 1 registrado
       *[other] { $shown } registrados
    }
count-updated = { $count ->
        [one] 1 actualizado
       *[other] { $shown } actualizados
    }
count-unchanged = { $shown } sin cambios
count-retired = { $count ->
        [one] 1 retirado
       *[other] { $shown } retirados
    }
count-batches = { $count ->
        [one] 1 lote
       *[other] { $shown } lotes
    }
count-nothing = ningún cambio
feed-rejected = se rechaza el archivo entero.
feed-refused = Ninguno de sus libros se puede registrar hasta que se corrija el archivo.
batch-refused = Lote { $batch }: no se registró nada.
batch-done = Lote { $batch }: { $actions }.
batch-awaited = Resultado si se aprueba: { $actions }.
batch-foreseen = Esto fue solo una revisión. Resultado si se registra el archivo: { $actions }.
all-feeds = En total, { $feeds } archivos{ $refused ->
        [0] {""}
        [one] {" "}(1 rechazado entero)
       *[other] {" "}({ $refused } rechazados enteros)
    } con { $tally }
warnings-hidden = { $count ->
        [one] Hay 1 aviso más que no se muestra
       *[other] Hay { $shown } avisos más que no se muestran
    }; use --all para verlos todos.
explain-hint = Más sobre una regla: onixreg explain { $rule }
tables = Rangos ISBN del { $ranges }; listas de códigos ONIX, edición { $issue }.
report-title = Informe de revisión de ISBN
report-file = informe
headline-accepted = { $count ->
        [one] La agencia aceptó el libro
       *[other] La agencia aceptó todos los libros
    }
headline-partial = { $count ->
        [one] Hay que corregir 1 libro
       *[other] Hay que corregir { $shown } libros
    }
headline-rejected = Se rechaza el archivo entero
headline-empty = El archivo no tiene libros
headline-ready = Sin errores: ya puede enviarlo
headline-clean = Sin errores
next-step = Todavía no se ha registrado nada: envíe el archivo a su agencia del ISBN.
columns-absent = Columnas que faltan en la hoja
findings = Observaciones
understood = Lo que se leyó
understood-lead = Compruebe que estos datos son los que quería indicar.
understood-unlisted = Esta tabla muestra los primeros { $listed } de { $total } libros.
rows-unlisted = Hay más filas. El informe CSV contiene todas las observaciones.
appeal-awaited = La agencia decidirá sobre la apelación.
add-the-column = Añada la columna, o ponga este encabezado a la que tenga esos datos.
causes = Causas
cause = Causa
records = Libros
severity = Gravedad
filter-all = Todas
filter-errors = Errores
filter-warnings = Avisos
in-every-record = En los { $shown } libros (se muestra el primero)
about-the-file = Sobre el archivo
records-to-look-at = Libros por revisar
records-unlisted = Esta página muestra { $listed } de los { $total } libros con observaciones, con ejemplos de cada causa. El informe CSV los contiene todos.
findings-unlisted = { $count ->
        [one] Hay 1 observación más
       *[other] Hay { $count } observaciones más
    } en el informe CSV.

## Explicaciones

family-feed = El archivo
family-form = La forma de una ficha
family-schema = El esquema de ONIX
family-consistency = Contradicciones
family-isbn = El ISBN
family-metadata = Los metadatos mínimos
family-details = Otros datos del libro
family-registry = Comparación con el registro
explain-checks = Qué comprueba
explain-why = Por qué
explain-given = Situación
explain-wrong = Incorrecto
explain-right = Correcto
explain-mend = Cómo corregirlo
explain-legend = {"*"} no se puede desactivar ni convertir en aviso. `onixreg explain REGLA` da más detalles de una regla.
manual-sections = Véase el Manual del usuario del ISBN, { $count ->
        [one] sección
       *[other] secciones
    } { $sections }.

## El registro

waiting = Otro programa está escribiendo en { $path }; esperando a que termine…
version-number = Versión { $version }
version-first = La primera versión.
version-details = Cambiaron detalles que solo muestra --format json.
batch-number = lote { $batch }
batches-title = Lotes
search-nothing = No hay resultados para «{ $text }».
search-more = Hay más de { $limit }; añada una palabra o aumente --limit.
restated = El ISBN { ISBN($isbn) } { $status ->
        [retired] queda retirado.
        [free] ya no está retirado, y no tiene ningún libro asociado.
       *[registered] vuelve a estar registrado.
    }
titles-transferred = El ISBN { ISBN($isbn) } pertenece ahora a { $owner }.
stats-years = Por año de publicación
stats-languages = Por idioma
stats-forms = Por formato
stats-publishers = Por editorial
stats-rejections = Causas de rechazo más frecuentes
stats-months = Por mes de registro
stats-subjects = Por materia
stats-cities = Por ciudad
stats-kinds = Por tipo de editorial
stats-audiences = Por público
stats-original_languages = Por idioma original
stats-totals = Totales
stats-registered = Libros registrados
stats-first_editions = Primeras ediciones
stats-translations = Traducciones
stats-digital = Libros digitales
stats-copies = Ejemplares impresos
stats-with_print_run = Libros que declaran tiraje
stats-count = Cantidad
stats-year-before = Año anterior
stats-lacking = Sin indicar
stats-untranslated = No es traducción, o no se indica
stats-undated = { $count ->
        [one] 1 libro del registro anterior no tiene día de registro, y no se cuenta
       *[other] { $shown } libros del registro anterior no tienen día de registro, y no se cuentan
    } en este periodo.
dewey-000 = Generalidades e informática
dewey-100 = Filosofía y psicología
dewey-200 = Religión
dewey-300 = Ciencias sociales
dewey-400 = Lenguas
dewey-500 = Ciencias puras
dewey-600 = Tecnología
dewey-700 = Artes y recreación
dewey-800 = Literatura
dewey-900 = Historia y geografía
udc-0 = Generalidades e informática
udc-1 = Filosofía y psicología
udc-2 = Religión
udc-3 = Ciencias sociales
udc-5 = Matemáticas y ciencias naturales
udc-6 = Ciencias aplicadas
udc-7 = Artes y deportes
udc-8 = Lengua y literatura
udc-9 = Geografía e historia
stats-more = y { $count } más
verify-sound = { $path } está en buen estado.
verify-damaged = { $path } está dañado. Consérvelo tal cual y restaure la última copia de seguridad que supere la verificación.
backup-done = Copiado en { $path }.
backup-removed = Se eliminó la copia anterior { $path }.
damage-file = El archivo está dañado
damage-reference = Una fila remite a otra que ya no existe
damage-current = Un número no apunta a ninguna versión suya
damage-lost = Se ha perdido un número o su última versión
damage-chain = Las versiones de un número tienen un hueco
damage-batch = Un lote no coincide con sus versiones
damage-index = Un índice no coincide con los datos
damage-overlap = Hay prefijos editoriales que se solapan
damage-owner = Un número está reservado fuera de los bloques de su titular
damage-submission = Un envío ha perdido su archivo o su lote
damage-guard = Falta una parte del esquema
damage-unmarked = Un número usado vuelve a estar libre sin motivo anotado
damage-reused = Un número retirado se dio de nuevo a un libro
damage-record = Los datos de un libro son ilegibles o fueron alterados
status-registered = registrado
status-retired = retirado
status-cancelled = publicación cancelada
status-reserved = reservado
status-free = libre
verdict-accepted = aceptado
verdict-partial = parcial
verdict-rejected = rechazado

## La agencia

shared-block = (bloque compartido)
publisher-is-closed = cerrada
kind-commercial = Comercial
kind-self-publisher = Autor-editor
kind-university = Universitaria
kind-government = Gubernamental
kind-other = Otra
block-room = { $size } números, { $free ->
        [one] 1 libre
       *[other] { $shown } libres
    }
event-allocated = asignado a
event-added = anotado para
event-transferred = traspasado a
directory-title = Directorio de editoriales
logbook-title = Listado de ISBN de { $prefix }: { $holder }
load-ignored = Se ignoró la columna «{ $heading }».
load-done = Altas: { $publishers ->
        [one] 1 editorial
       *[other] { $publishers } editoriales
    } y { $prefixes ->
        [one] 1 prefijo
       *[other] { $prefixes } prefijos
    }.
load-refused = No se cargó nada. Corrija estas filas y vuelva a cargar la hoja.
isbn-valid = válido
isbn-invalid = no válido

## La plantilla. Las celdas se separan con |

template-file = plantilla-isbn
template-hint = Escriba un libro por fila en la hoja «Libros». Las columnas con * son obligatorias. Cada formato de un título (rústica, EPUB, PDF) lleva su propio ISBN y su propia fila.
template-books = Libros
template-notes = Instrucciones
template-lists = Listas
template-notes-headings = Columna|Ejemplo|Qué escribir

column-isbn =
    .advice = Los 13 dígitos, con o sin guiones.
    .example = 978-99961-40-01-3
column-title =
    .advice = Como figura en la portada.
    .example = La ceiba y el río
column-subtitle =
    .advice = Si lo tiene.
    .example = Poemas
column-volume =
    .advice = Solo si es uno de varios tomos o grados con el mismo título, por ejemplo 2.
column-author =
    .advice = Separe los nombres con punto y coma. Ponga cualquier otra función entre paréntesis: Ana Ruiz (coord.). También puede escribir «Varios» o «Anónimo».
    .example = Inés Quirós; Raúl Peña
column-translator =
    .advice = Si es una traducción.
column-illustrator =
    .advice = Si lo tiene.
column-form =
    .advice = Elíjalo de la lista.
    .example = Rústica
    .choices = Rústica|Tapa dura|Folleto|Espiral|Libro de cartón|EPUB|PDF|Kindle|En línea|Audiolibro MP3|CD de audio|Mapa
column-edition =
    .advice = Su número: 1, 2, 3… Una reimpresión no es una nueva edición.
    .example = 1
column-language =
    .advice = Elíjalo de la lista, o escriba varios: Español y náhuatl.
    .example = Español
    .choices = Español|Inglés|Portugués|Francés|Alemán|Italiano|Catalán|Gallego|Euskera|Náhuatl|Maya|Quechua|Aimara|Guaraní|Mapudungun
column-original-language =
    .advice = Si es una traducción, el idioma del que se tradujo.
column-imprint =
    .advice = La marca que lleva el libro. Puede ser el nombre de la editorial.
    .example = Izote
column-publisher =
    .advice = Si es una coedición, separe las editoriales con punto y coma.
    .example = Ediciones Izote
column-country =
    .advice = Donde tiene su sede la editorial.
    .example = El Salvador
column-publication-date =
    .advice = Año, mes y día (AAAA-MM-DD).
    .example = 2021-03-15
column-series =
    .advice = Si pertenece a una.
    .example = Orillas
column-number-in-series =
    .advice = Su número en esa colección.
    .example = 4
column-dewey =
    .advice = La materia del libro, como número Dewey, si lo conoce.
    .example = 861.7
column-thema =
    .advice = La materia del libro, como código Thema, si lo conoce. Si son varios, escriba primero el principal y sepárelos con punto y coma.
    .example = DCF
column-pages =
    .advice = Cuántas tiene el libro.
    .example = 184
column-city =
    .advice = Dónde se publica.
    .example = Santa Tecla
column-audience =
    .advice = A quién se dirige. Elija de la lista.
    .example = General
    .choices = General|Infantil|Juvenil|Escolar|Universitario|Profesional
column-print-run =
    .advice = Cuántos ejemplares se imprimen. La agencia nunca publica este dato.
    .example = 500

## La página web

press-enter = Pulse Intro para cerrar esta ventana.
open-by-hand = No se pudo iniciar un navegador. Abra { $page } en uno.
serving = Disponible en { $url } (Ctrl+C lo detiene)

## Rótulos

field-isbn = ISBN
field-title = Título
field-subtitle = Subtítulo
field-part_number = Tomo o volumen
field-other_titles = Otros títulos
field-series = Colección
field-contributors = Autores
field-edition_number = Número de edición
field-edition = Edición
field-form = Formato
field-file_format = Formato de archivo
field-composition = Composición
field-parts = Partes
field-measures = Medidas
field-features = Características
field-drm = DRM
field-usage = Limitaciones de uso
field-languages = Idiomas
field-original_language = Idioma original
field-imprint = Sello editorial
field-publisher = Editorial
field-country = País
field-published = Publicación
field-publishing_status = Estado de publicación
field-other_dates = Otras fechas
field-related = Productos relacionados
field-works = Obras relacionadas
field-identifiers = Otros identificadores
field-source = Origen de los datos
field-subjects = Materias
field-pages = Páginas
field-city = Ciudad
field-audience = Público
field-print_run = Tiraje
field-registered_on = Fecha de registro
field-gaps = Datos que faltan
day-unknown = no consta
field-status = Estado
field-reason = Motivo
field-line = Fila o línea
field-column = Columna
field-value = Valor
field-problem = Qué ocurre
field-rule = Regla
field-login = Usuario
field-recorded_at = Cuándo
field-received_at = Recepción
field-actor = Quién
field-action = Qué
field-subject = Sobre
field-batch = Lote
field-imported_at = Importado
field-file = Archivo
field-sender = Remitente
field-verdict = Resultado
field-records = Libros
field-accepted = Aceptados
field-rejected = Rechazados
field-sha256 = SHA-256
field-id = Id
field-name = Nombre
field-other_names = Otros nombres
field-owner = Pertenece a
field-address = Dirección
field-contact = Contacto
field-isni = ISNI
field-tax_id = Identificación fiscal
field-kind = Tipo
field-email = Correo
field-phone = Teléfono
field-website = Sitio web
field-joined_on = Fecha de alta
field-language = Idioma
field-to = Para
field-attempts = Intentos
field-error = Último error
field-group = Grupo
field-prefix = Prefijo editorial
field-prefixes = Prefijos editoriales
field-size = Tamaño
field-registered = Registrados
field-reserved = Reservados
field-retired = Retirados
field-free = Libres
field-full = Ocupación

## Códigos ONIX frecuentes. Los demás se muestran como código.

form-AA = Audio
form-AC = CD de audio
form-AJ = Audio descargable
form-BA = Libro
form-BB = Tapa dura
form-BC = Rústica
form-BD = Hojas sueltas
form-BE = Espiral
form-BF = Folleto
form-BH = Libro de cartón
form-CA = Mapa
form-BZ = Otro formato de libro
form-DB = CD-ROM
form-EA = Digital
form-EB = Digital, descarga y en línea
form-EC = Digital, en línea
form-ED = Descarga digital
form-SA = Conjunto
detail-A103 = MP3
detail-E101 = EPUB
detail-E105 = HTML
detail-E107 = PDF
detail-E116 = Kindle
detail-E127 = Mobipocket
detail-E200 = texto ajustable
detail-E201 = maquetación fija
role-A01 = autoría
role-A02 = colaboración
role-A12 = ilustración
role-A13 = fotografía
role-A15 = prefacio
role-A23 = prólogo
role-A24 = introducción
role-B01 = edición literaria
role-B06 = traducción
role-A19 = epílogo
role-A20 = notas
role-A32 = colaboración
role-B02 = revisión
role-B05 = adaptación
role-B15 = coordinación
role-C01 = compilación
role-E07 = narración
unnamed-01 = Desconocido
unnamed-02 = Anónimo
unnamed-03 = y otros
unnamed-04 = Varios
language-oto = otomí
language-cai = lenguas indígenas de Centroamérica
language-nai = lenguas indígenas de Norteamérica
language-sai = lenguas indígenas de Sudamérica
language-role-02 = original
language-role-06 = original, en edición multilingüe
language-role-07 = traducido, en edición multilingüe
language-role-08 = audio
composition-10 = Varios componentes
composition-11 = Varias piezas, vendidas por separado
measure-01 = alto
measure-02 = ancho
measure-03 = grosor
measure-08 = peso
drm-00 = Sin DRM
drm-01 = DRM
drm-02 = Marca de agua
drm-03 = Adobe DRM
drm-04 = Apple DRM
drm-06 = Readium LCP
usage-01 = vista previa
usage-02 = imprimir
usage-03 = copiar
usage-04 = compartir
usage-05 = texto a voz
usage-06 = prestar
usage-unit-01 = copias
usage-unit-04 = páginas
usage-unit-05 = por ciento
usage-unit-06 = dispositivos
usage-unit-09 = días
feature-06 = Sistema operativo
feature-09 = Accesibilidad
feature-10 = Versión del formato
feature-15 = Versión del formato
usage-status-01 = permitido
usage-status-02 = limitado
usage-status-03 = prohibido
publishing-status-01 = Cancelado
publishing-status-02 = Próxima aparición
publishing-status-03 = Aplazado indefinidamente
publishing-status-04 = Activo
publishing-status-07 = Descatalogado
publishing-role-02 = coedición
publishing-role-03 = patrocinio
publishing-role-09 = nueva editorial
date-role-02 = embargo de venta
date-role-09 = anuncio
date-role-11 = primera publicación
date-role-19 = edición impresa
date-role-20 = primera publicación en el idioma original
title-type-03 = en el idioma original
title-type-06 = en otro idioma
title-type-08 = anterior
title-type-10 = del distribuidor
relation-01 = incluye
relation-02 = es parte de
relation-03 = sustituye a
relation-05 = sustituido por
relation-06 = otro formato
relation-13 = basado en el impreso
relation-27 = versión electrónica
work-relation-01 = manifestación de
work-relation-02 = derivada de
source-01 = editorial
source-02 = distribuidor
source-03 = mayorista
source-04 = agencia bibliográfica
product-id-01 = Interno
product-id-02 = ISBN-10
product-id-03 = GTIN-13
product-id-06 = DOI
product-id-11 = ISTC
product-id-15 = ISBN
product-id-17 = Depósito legal
party-id-01 = Interno
party-id-06 = GLN
party-id-07 = SAN
party-id-16 = ISNI
party-id-21 = ORCID
series-id-01 = Interno
series-id-02 = ISSN
series-id-15 = ISBN
scheme-01 = Dewey
scheme-02 = Dewey abreviado
scheme-09 = CDU
scheme-10 = BISAC
scheme-93 = Thema

## Grupos de registro que no se llaman como un país. El id sale del nombre que tienen en los rangos ISBN.

group-of-caribbean-community = Comunidad del Caribe
group-of-china-people-s-republic = República Popular China
group-of-english-language = Área de lengua inglesa
group-of-federated-panel = Panel federado
group-of-french-language = Área de lengua francesa
group-of-german-language = Área de lengua alemana
group-of-hong-kong-china = Hong Kong (China)
group-of-international-ngo-publishers = ONG internacionales
group-of-international-ngo-publishers-and-eu-organizations = ONG internacionales y organismos de la UE
group-of-korea-p-d-r = Corea del Norte
group-of-korea-republic = Corea del Sur
group-of-kosova = Kosovo
group-of-macau = Macao
group-of-palestine = Palestina
group-of-reserved-agency = Grupo reservado
group-of-south-pacific = Pacífico Sur
group-of-srpska-republic-of = República Srpska
group-of-zambia-registration-group = Zambia
group-of-former-czechoslovakia = Antigua Checoslovaquia
group-of-former-u-s-s-r = Antigua URSS
group-of-former-yugoslavia = Antigua Yugoslavia

## El marco de --help

help-feeds = Archivos
help-registry = El registro
help-upkeep = Mantenimiento
help-desk = La agencia
help-portal = El portal
help-tools = Herramientas
help-examples = Ejemplos
help-statuses = Estado de salida: 0 hecho; 1 algo se rechazó o no se encontró; 2 no se pudo ejecutar.

## Correcciones y advertencias

unapplied = No se indicó ningún registro, así que no se aplicaron estas reglas: { $rules }.
unapplied-on-page = Esta revisión no pudo consultar el registro de la agencia: de quién es cada número, y si ya está en uso.
registry-created = Se creó un registro nuevo en { $path }
registry-migrating = El registro se está actualizando al formato de esta versión. Hay una copia verificada de su estado anterior en { $path }
group-new = El lote { $batch } tiene los primeros libros del grupo { $group } ({ GROUP($agency) }) en este registro. Si es un error: onixreg undo { $batch }
group-line = Grupo { $group }: { GROUP($agency) }
group-not-publishers = aviso: el grupo { $group } es el de { GROUP($agency) }, pero el país de la editorial es { $country }. Si es un error: onixreg prefix withdraw { $prefix }
group-not-agencys = aviso: el grupo { $group } ({ GROUP($agency) }) no está entre los del perfil, que son { $own }. Si es un error: onixreg prefix withdraw { $prefix }
publisher-lookalike = aviso: la editorial { $other } se llama «{ $name }». Si son la misma: onixreg publisher merge { $id } --into { $other }
report-written = No se rechazó nada. El informe está en { $path }
report-written-with-faults = No todo fue aceptado. El informe está en { $path }
report-lost = La importación sí se hizo, como lote { $batch }. Para ver su informe: onixreg report { $batch }
format-assumed = La extensión de { $path } no indica ningún formato, así que se escribe como { $format }.
marc-shortened = aviso: la ficha de { ISBN($isbn) } es demasiado larga para ISO 2709, y se acortó; en MARCXML sale completa.
dry-run = Fue solo una prueba: no se cambió nada.
undone = Lote { $batch }: libros devueltos a su estado anterior, { $restored }; quitados del registro, { $removed }; sin cambios, { $left }.
undone-repeats = Libros que el lote solo repetía, y para los que vuelven a valer los mensajes anteriores: { $count }.
undo-left-batch = { ISBN($isbn) } queda como está: el lote { $batch } lo cambió después.
undo-left = { ISBN($isbn) } queda como está: después se cambió a mano o lo confirmó un mensaje más reciente u otra hoja.
prefix-withdrawn = { $prefix } ({ $holder }) queda anulado.
block-used-to = Usado antes de este registro hasta { ISBN($isbn) }
event-withdrawn = anulado; era de
verdict-none = ninguno aceptado
load-same-row = «{ $name }» se toma como la editorial de la fila { $row }
load-known = «{ $name }» ya está en el registro, como editorial { $id }
load-lookalike = se añade «{ $name }», aunque se parece a «{ $other }»
load-left-out = «{ $name }» se carga sin un dato: { $cause }
load-stays-open = «{ $name }» sigue activa, aunque la fila dice que está cerrada; ciérrela con `publisher close`
load-stays-closed = «{ $name }» sigue cerrada, aunque la fila dice que está activa; reábrala con `publisher reopen`

## El informe anual y la notificación. Cada punto ocupa una línea.

stats-title = Estadísticas del registro de ISBN
stats-from = registrados desde el { $day }
stats-to = hasta el { $day }
notice-title = Notificación de su prefijo editorial
notice-lead = Este prefijo editorial es suyo desde el { $day }. Abarca { $size } ISBN, que figuran en el listado.
notice-using = Cómo usar sus números
notice-using-points =
    Cada título, edición, idioma y formato (tapa dura, rústica, EPUB, PDF) lleva su propio número. Una reimpresión conserva el suyo.
    Un número se usa una sola vez, para siempre, y no se puede prestar ni vender a otra editorial.
    Comunique a la agencia a qué libro corresponde cada número.
notice-printing = Cómo imprimirlos (Manual del usuario del ISBN, sección 8)
notice-printing-points =
    En un libro impreso, ponga el ISBN en la página de créditos, y abajo en la contracubierta y en la sobrecubierta o el estuche.
    En uno electrónico, póngalo en la pantalla del título o de los créditos.
    Si un título tiene varios formatos, enumere todos sus ISBN, cada uno con su formato entre paréntesis.
    Use una letra fácil de leer, de 9 puntos o más.
    El código de barras EAN-13 va abajo en la contracubierta, cerca del lomo, con «ISBN» y el número justo encima.
notice-numbers = Listado de ISBN

## El portal

account-link = Entregue este enlace a quien vaya a entrar como { $login }. Sirve para elegir la contraseña, una sola vez, durante { $hours } horas:
account-disabled = La cuenta { $login } queda desactivada.
account-clerk = (la agencia)
account-is-active = activa
account-is-invited = aún sin contraseña
account-is-disabled = desactivada
tokens-revoked = Claves revocadas: { $count }.
audit-title = Historial de cambios
stage-pending = Pendiente
stage-approved = Aprobado
stage-returned = Devuelto
stage-undone = Deshecho

## Un número

status-unallocated = sin prefijo
status-claimed = solicitado
status-used = ya usado
state-unallocated-means = No pertenece a ningún prefijo anotado.
state-free-means = Puede asignarse.
state-claimed-means = Figura en un envío pendiente, así que no se asigna.
state-reserved-means = Se asignó a una editorial, y aún no corresponde a ningún libro.
state-used-means = Puede llevarlo un libro sin registrar, así que no se asigna. Ese libro todavía puede registrarse.
state-registered-means = Identifica un libro registrado.
state-retired-means = Está fuera de uso para siempre.
number-used-before = entre los números usados antes de este registro
number-assigned = El libro no tenía ISBN, y se le asignó este.
number-freed = Nuevo estado del ISBN { ISBN($isbn) }: { $state }.
number-event-prefix-allocated = prefijo asignado
number-event-prefix-added = prefijo anotado
number-event-prefix-transferred = prefijo traspasado
number-event-prefix-withdrawn = prefijo anulado
number-event-claimed = solicitado
number-event-reserved = reservado
number-event-used = marcado como usado
number-event-freed = liberado
number-event-registered = registrado
number-event-updated = actualizado
number-event-transferred = traspasado
number-event-unregistered = inscripción deshecha
number-event-retired = retirado
number-event-reinstated = restablecido
amend-done = El ISBN { ISBN($isbn) } { $batch ->
        [0] se corregiría así
       *[other] se corrigió en el lote { $batch }
    }:
amend-unchanged = El ISBN { ISBN($isbn) } ya tiene esos datos, así que no se cambió nada.
amend-refused = El ISBN { ISBN($isbn) } no se corrigió, y no se cambió nada.

## Dudas y solicitudes de revisión

field-form_detail = Tamaño o estilo
field-fields = Datos
detail-B101 = de bolsillo
detail-B102 = rústica comercial
manual-section = manual, { $sections }
doubts-waiting = { $count ->
        [one] 1 cambio espera
       *[other] { $shown } cambios esperan
    } la decisión de la agencia.
undone-doubts = Dudas cerradas: { $count }.
doubt-number = Duda { $id } · ISBN { ISBN($isbn) }
doubt-applied = aplicado
doubt-held = retenido
doubt-accepted = aceptado
doubt-rejected = rechazado
doubt-closed = cerrado
doubt-before = Antes
doubt-also = La ficha también cambia:
doubt-changed-since = El libro ha tenido otros cambios desde que surgió esta duda. Esos cambios se conservan.
doubt-outdated = Estos mismos datos han cambiado después, o el libro ya no está registrado. Véalo como está ahora con: onixreg show { $isbn }
doubts-none = No hay dudas abiertas.
headline-doubtful = Debe decidirlo la agencia
doubt-next =
    Si es el mismo libro:  onixreg review accept { $id } --reason TEXTO
    Si es otro libro:      onixreg review reject { $id } --reason TEXTO
doubt-accepted-held = El cambio del ISBN { ISBN($isbn) } se acepta, y queda registrado.
doubt-accepted-applied = El cambio del ISBN { ISBN($isbn) } queda confirmado.
doubt-rejected-held = El cambio del ISBN { ISBN($isbn) } se descarta, y no se aceptará aunque se envíe de nuevo.
doubt-rejected-applied = Todo lo que la ficha cambió en el ISBN { ISBN($isbn) } se revierte, y no se aceptará aunque se envíe de nuevo.

## El mensaje entero, y su corrección

trade-heading = Datos que no se registran: lo que otros destinatarios pueden rechazar
trade-others = { $count ->
        [one] Hay 1 más como este, en la línea { $lines }
       *[other] Hay { $shown } más como este, en las líneas { $lines }
    }
trade-unlisted = Observaciones que no se muestran: { $shown }. El informe CSV las contiene todas.
onix-valid = El mensaje es ONIX válido.
onix-invalid = El mensaje no es ONIX válido, así que otros destinatarios pueden rechazarlo.
onix-invalid-reference = El mensaje no es ONIX válido, así que otros destinatarios pueden rechazarlo: dos de sus fichas tienen el mismo <RecordReference>.
repairs = Cambios
field-repair = Corrección
field-old = Antes
field-new = Ahora
repair-encoding = codificación
repair-control = carácter de control
repair-ampersand = signo &
repair-entity = entidad
repair-value = forma de escribirlo
repairs-made = { $count ->
        [0] No se hizo ningún cambio.
        [one] Se hizo 1 cambio.
       *[other] Se hicieron { $shown } cambios.
    } Esta es la revisión del resultado:
repairs-foreseen = { $count ->
        [0] No se haría ningún cambio.
        [one] Se haría 1 cambio.
       *[other] Se harían { $shown } cambios.
    } No se escribió nada. Esta sería la revisión del resultado:
converted-without-records = { $count ->
        [one] 1 libro con errores no está
       *[other] { $shown } libros con errores no están
    } en el archivo convertido.
converted-without-elements = El archivo convertido solo tiene lo que se registra, y le faltan estos elementos: { $elements }. Para conservarlo todo, use: onixreg fix
fixed-file = corregido

## Un registro anterior

reconciliation = Conciliación del lote { $batch }
reconciliation-foreseen = Conciliación prevista
reconciliation-rows = filas leídas
reconciliation-registered = libros registrados
reconciliation-updated = libros ya registrados que se completaron o corrigieron
reconciliation-unchanged = libros ya registrados que quedan igual
reconciliation-left-out = filas que quedaron fuera

## La carpeta de entrada y la restauración

inbox-left = { $path } se deja donde está: solo se toman archivos normales, de una carpeta cuyo nombre sea el número de una editorial inscrita.
inbox-untold = No se envió ningún correo a la editorial { $id }, porque no tiene dirección anotada.
restore-done = Se restauró la copia. Lo asignado después de hacerla sigue ocupado (números: { $numbers }; prefijos editoriales: { $prefixes }).
restore-kept = El registro reemplazado se conserva como { $path }
restore-list = La lista del trabajo por repetir se guardó en { $path }
restore-earlier = Hubo otra restauración el { $at }. Lo que aquella enumeró y no esté en esta copia sigue por repetir; su lista es el archivo .txt que acompaña al registro que reemplazó.
restore-other-work = Esta copia tiene trabajo que le faltaba al registro reemplazado, así que puede que ya contenga parte de lo enumerado. Consulte cada libro con onixreg show antes de repetir un paso, o podría deshacer un cambio posterior.
restore-work = Trabajo que hay que repetir, en este orden. Importe cada lote desde su propio archivo, con las opciones indicadas y las que usó para leerlo, como --date-order, y nunca con --assign. Si no tiene el archivo o no recuerda esas opciones, o si le faltan los ISBN, importe la exportación que figura entre paréntesis: onixreg export --registry { $path } --batch N -o NOMBRE
restore-held = Cambios que esperaban una decisión. El archivo del lote vuelve a plantearlos, pero su exportación no:
restore-unknown = El registro reemplazado no se pudo leer entero, así que se desconoce lo hecho desde { $since } y se suspende la asignación de números. Anote los prefijos y los números asignados desde entonces (prefix add --used-to), vuelva a desactivar cuentas y a revocar claves, y después ejecute: onixreg restore --confirm --reason TEXTO
restore-submissions = Envíos recibidos o decididos desde entonces. Quedan como estaban, y los libros de uno aprobado vuelven con su lote:
restore-older = El registro reemplazado es anterior a la copia, así que se desconoce lo hecho desde { $since } y se suspende la asignación de números. Anote los prefijos y los números asignados desde entonces (prefix add --used-to), vuelva a desactivar cuentas y a revocar claves, y después ejecute: onixreg restore --confirm --reason TEXTO
restore-confirmed = Se reanuda la asignación de números.

## El correo. El asunto de un mensaje lleva el identificador sin sufijo.

mail-title = Correo
mail-is-waiting = pendiente
mail-is-sent = enviado
mail-is-failed = fallido
mail-no-reader = La cuenta está desactivada, o no tiene dirección.
mail-maybe-sent = Esperaba en una copia que se restauró, y quizá ya se envió.
mail-round = Enviados: { $sent }. Fallidos: { $failed }. Pendientes: { $waiting }.
mail-test = Una prueba de su agencia del ISBN
mail-test-text = Si puede leer esto, el correo de la agencia está bien configurado.
mail-test-sent = El servidor de correo aceptó un mensaje para { $address }.
mail-signature = Su agencia del ISBN
mail-not-you = Si usted no lo pidió, no tiene que hacer nada.
mail-application-received = Recibimos su solicitud { $id }
mail-application-received-text = Recibimos su solicitud de ISBN, que tiene el número { $id }. La revisaremos y le escribiremos a esta dirección con la decisión.
mail-follow-application = Consulte su estado:
mail-application-approved = Su solicitud { $id } fue aprobada
mail-application-approved-text = La agencia aprobó la solicitud de { $publisher }.
mail-prefix = Su prefijo editorial es { $prefix }. Contiene { $size } números ISBN, del { $first } al { $last }.
mail-password-link = Con este enlace puede elegir la contraseña de la cuenta { $login }. Sirve una sola vez, durante { $hours } horas:
mail-application-declined = Su solicitud { $id } no fue aprobada
mail-application-declined-text = La agencia no aprobó la solicitud { $id }. Puede presentar otra.
mail-submission-approved = El envío { $id } fue aprobado
mail-submission-approved-text = La agencia aprobó el envío { $id }. Este mensaje es su comprobante de estos libros:
mail-receipt = Los códigos de barras y un comprobante para imprimir:
mail-submission-returned = El envío { $id } fue devuelto
mail-submission-returned-text = La agencia devolvió el envío { $id } ({ $file }). No se registró ninguno de sus libros.
mail-open-submission = Corríjalo y envíelo de nuevo:
mail-batch-undone = La agencia deshizo el lote { $batch }
mail-batch-undone-text = La agencia deshizo lo que usted envió como «{ $file }». Libros afectados: { $books }.
mail-removed = Estos libros ya no están registrados. Sus números siguen ocupados:
mail-doubt-decided = Una decisión sobre el ISBN { ISBN($isbn) }
mail-doubt-accepted = La agencia aceptó su cambio en este libro como una corrección.
mail-doubt-rejected = La agencia no aceptó su cambio en este libro, que queda como estaba. Un libro distinto necesita su propio ISBN.
mail-inbox-accepted = Su archivo quedó registrado
mail-inbox-faulty = Su archivo tiene errores
mail-inbox-text = La agencia leyó su archivo { $file }. Libros aceptados: { $good }. Libros rechazados: { $bad }.
mail-inbox-doubts = Cambios que esperan la decisión de la agencia: { $count }. Le escribiremos sobre cada uno.
mail-inbox-refused = El archivo, o uno de los que contiene, se rechazó entero.
mail-inbox-report = El informe está en su carpeta del servidor de la agencia:
mail-password-changed = Su contraseña cambió
mail-password-changed-text = Se cambió la contraseña de la cuenta { $login }. Si no fue usted, avise a la agencia de inmediato.
mail-password-forgotten = Elija una contraseña nueva

## El informe anual y la conciliación

stats-cancelled = De los registrados, cancelados
reconciliation-row = Fila
