# La ayuda de cada orden. Un mensaje lleva el nombre de su orden, y cada atributo, el de una opción.
# Lo que una orden no tiene se busca en `any`. El inglés está en los comentarios de src/cli.

onixreg = Revisa archivos ONIX y hojas de cálculo para registrar sus ISBN, y lleva el registro de una agencia del ISBN
    .version = Muestra la versión, y los rangos ISBN y las listas de códigos en uso

any =
    .registry = El registro [por omisión: $ONIXREG_REGISTRY, o si no registry.sqlite; check, convert y serve sin --portal solo usan uno si se indica]
    .output = Escribe el resultado en este archivo
    .format = text, json o, donde corresponda, csv, html... [por omisión: según la extensión de -o, o si no text]
    .lang = El idioma de los mensajes: es (español) o en (inglés) [por omisión: el del sistema]
    .profile = Los ajustes de la agencia, en TOML [por omisión: $ONIXREG_PROFILE]
    .ranges = Un RangeMessage.xml más reciente que el incorporado
    .codelists = Un XSD de listas de códigos de EDItEUR más reciente que el incorporado
    .inputs = Archivos ONIX, hojas de cálculo, archivos gzip o zip, carpetas, o - para la entrada estándar
    .report = Escribe también el informe en este archivo, en el formato de su extensión; se puede repetir
    .all = Muestra todos los avisos, aunque se repitan
    .understood = Muestra lo que se leyó de cada libro
    .publisher = La editorial, por su número o su nombre
    .assign = Da a cada libro sin ISBN el siguiente número libre de la editorial
    .amend = Acepta lo que cuestionarían isbn-reused, identity-undecided, identity-doubtful o sender-mismatch, y anota el motivo
    .threads = Cuántos hilos revisan las fichas [por omisión: uno por núcleo, hasta 8]
    .allow = Desactiva una regla
    .warn = Convierte una regla en aviso
    .deny = Convierte una regla en error
    .strict = Convierte todos los avisos en errores, salvo trade-schema
    .encoding = Lee en esta codificación, como windows-1250, el texto que no sea UTF-8
    .date_order = Si en una fecha como 03/04/2021 va primero el día o el mes
    .column = Indica a qué dato corresponde un encabezado de su hoja, o «ignorar» para omitir la columna; se puede repetir
    .default = Da un valor a los libros que no lo tengan, como en País=SV; se puede repetir
    .isbn = El ISBN, escrito de cualquier forma habitual
    .isbns = Los ISBN, escritos de cualquier forma habitual
    .dry_run = Muestra lo que ocurriría, sin cambiar nada
    .reason = El motivo, que queda en el historial
    .prefix = Un prefijo editorial, como 978-99961-40
    .country = Un código como SV, o un nombre
    .contact = La persona de contacto; las páginas públicas nunca la muestran
    .tax_id = La identificación fiscal, privada y única; dos editoriales pueden llamarse igual si cada una tiene la suya
    .kind = commercial, self-publisher, university, government u other; también vale en español
    .email = El correo al que le escribe la agencia
    .language = El idioma de sus mensajes y sus informes: es (español) o en (inglés) [por omisión: el del perfil]
    .joined = La fecha de alta [por omisión: hoy, si es nueva]
    .other_name = Un sello u otro nombre que puedan llevar sus libros; se puede repetir

check = Revisa archivos sin registrar nada
import = Revisa archivos y registra lo que no tiene errores
    .takeover = El archivo es el registro anterior de la agencia: lo que falte solo da avisos, y cuenta la columna «Fecha de registro»
inbox = Importa lo que las editoriales dejan en una carpeta de entrada, y les deja los informes
    .folder = La carpeta de entrada, con una carpeta por editorial cuyo nombre es su número
    .settle = Cuánto tiempo debe llevar un archivo sin cambios para tomarlo
    .watch = Sigue trabajando hasta que se le detenga, en vez de hacer una sola ronda
fix = Vuelve a escribir un archivo ONIX, solo con las correcciones seguras
    .input = Un archivo ONIX, o - para la entrada estándar
    .dry_run = Enumera los cambios, y no escribe ningún archivo
convert = Escribe los libros sin errores como un mensaje ONIX 3.0 limpio
    .input = Un archivo ONIX, una hoja de cálculo, un archivo comprimido, una carpeta, o - para la entrada estándar
    .sender = El remitente de la cabecera [por omisión: el del archivo, o si no su única editorial]
explain = Explica qué comprueba una regla, por qué, y cómo corregirlo
    .rule = El nombre de una regla, como isbn-reused; sin él, se enumeran todas
template = Escribe la hoja de cálculo que rellenan las editoriales
serve = Inicia la página web para revisar archivos, o el portal completo
    .portal = Añade las cuentas, los envíos y las solicitudes, que sí escriben en el registro
    .max_pending = El tamaño total de los envíos pendientes de cada editorial, en MiB
    .listen = La dirección en la que escucha
    .open = Abre la página en el navegador
    .name = El nombre que encabeza las páginas, como el de la agencia
    .max_upload = El tamaño máximo de un archivo subido, en MiB
    .max_time = El tiempo máximo para enviar y revisar un archivo, en segundos
    .max_checks = Cuántos archivos puede haber en curso; se revisan de dos en dos
show = Muestra un libro registrado
    .words = El ISBN, escrito de cualquier forma habitual
    .history = Añade todas sus versiones, con lo que cambió, cuándo y en qué lote
search = Busca libros por título, autor, colección o editorial
    .words = Palabras del título, el autor, la colección o la editorial, con o sin mayúsculas y acentos
    .limit = El número máximo de resultados
export = Exporta el registro como ONIX, JSON Lines, CSV o MARC
    .since = Solo los números que han cambiado desde esta fecha u hora, como 2026-03-15
    .batch = Solo los números que cambió este lote, tal como los dejó
    .sender = La agencia, tal como la nombran un mensaje ONIX y una ficha MARC
stats = Cuenta los libros por materia, ciudad, idioma, editorial y más, como en el informe anual
    .top = Cuántas filas tiene cada gráfico; el JSON y el CSV las tienen todas
    .from = Solo lo registrado desde este día, mes o año
    .year = Solo lo registrado en este año, junto al año anterior
    .to = Solo lo registrado hasta el final de este día, mes o año
batches = Enumera los lotes importados
report = Vuelve a mostrar el informe de un lote
    .batch = El número del lote, según `batches`
undo = Devuelve los libros de un lote a su estado anterior
    .batch = El número del lote, según `batches`
retire = Retira para siempre un ISBN mal asignado
reinstate = Restablece un ISBN retirado por error
verify = Comprueba que el registro no esté dañado
backup = Copia el registro de forma segura, incluso mientras se usa
    .file = La copia que se hará; no debe existir todavía
    .into = Hace una copia con fecha en esta carpeta, y la verifica
    .keep = Después borra de allí las copias con fecha más antiguas, hasta que quede esta cantidad
restore = Restaura una copia de seguridad, sin asignar ningún número dos veces
    .backup = La copia que se restaura
    .confirm = Reanuda la asignación de números, tras una restauración que no pudo leer el registro reemplazado
publisher = Da de alta, modifica, cierra, une, enumera, muestra o carga editoriales
publisher-add = Da de alta una editorial
publisher-edit = Modifica los datos de una editorial; un valor vacío borra el dato, y el nombre anterior se conserva
    .drop_name = Quita uno de sus otros nombres; se puede repetir
publisher-merge = Une dos editoriales en una, con los prefijos editoriales, los libros y los nombres de ambas
    .publisher = La que se dio de alta por error
    .into = La que se conserva
publisher-list = Enumera las editoriales, por número
    .words = Solo las que tienen estas palabras en un nombre, la ciudad o el correo, o esta identificación fiscal o prefijo editorial
publisher-close = Cierra una editorial: no recibe más números, y conserva sus libros
publisher-reopen = Reabre una editorial cerrada
publisher-show = Muestra una editorial, con sus prefijos editoriales
publisher-load = Carga editoriales y sus prefijos editoriales de una hoja de cálculo, todo o nada
    .file = Una hoja de cálculo con las columnas Nombre, País, Dirección, Contacto, ISNI, Prefijos y Último ISBN
prefix = Asigna, anota, traspasa, anula, enumera o notifica prefijos editoriales
prefix-allocate = Asigna a una editorial el primer prefijo editorial libre del menor tamaño que admita sus títulos
    .group = El grupo de registro, como 978-99961
    .titles = Cuántos títulos prevé la editorial
prefix-add = Anota un prefijo editorial que ya está en uso
    .shared = Es un bloque compartido: la agencia asigna sus números de uno en uno a quienes no tienen prefijo editorial
    .used_to = El último ISBN usado antes de este registro; no se asignará ese ni ninguno anterior
prefix-withdraw = Anula un prefijo editorial anotado por error, si no tiene ningún número en uso
prefix-notice = Escribe la notificación que recibe una editorial con su prefijo editorial, para imprimirla
prefix-transfer = Anota que otra editorial es la nueva titular de un prefijo editorial
prefix-list = Enumera los prefijos editoriales y su ocupación
prefix-show = Muestra un prefijo editorial, con sus titulares anteriores
transfer = Anota que otra editorial ha comprado las existencias y los derechos de títulos sueltos
assign = Reserva para una editorial los siguientes números libres
    .count = Cuántos números; si no hay suficientes, no se reserva ninguno
logbook = Escribe el listado de ISBN de un prefijo editorial, con el estado de cada uno
directory = Escribe el directorio de editoriales
    .by = El orden de las filas; por prefijo editorial, hay una fila para cada uno
    .layout = grp da un CSV para el Registro Global de Editores, como lo envía la agencia de Finlandia
account = Da de alta, enumera o desactiva las cuentas del portal
account-add = Da de alta una cuenta y muestra el enlace de un solo uso para elegir su contraseña
    .clerk = Es para el personal de la agencia
account-link = Genera otro enlace de un solo uso, para cambiar una contraseña olvidada o reactivar una cuenta
account-email = Indica adónde va el correo de una cuenta; si no se indica, va a su nombre de usuario o al correo de su editorial
account-list = Enumera las cuentas
account-disable = Cierra de inmediato las sesiones y las claves de una cuenta, e impide entrar en ella
token = Emite o revoca claves para la API del portal
token-issue = Muestra una clave nueva para la API; no se vuelve a mostrar
token-revoke = Revoca una clave, o todas las de un usuario
submission = Enumera, muestra, aprueba o devuelve los envíos de las editoriales
submission-list = Enumera los envíos, empezando por el más antiguo
    .status = Solo los que están en este estado
submission-show = Muestra un envío, con su informe
submission-approve = Revisa de nuevo un envío y, si sigue sin errores, lo registra
    .preview = El código que dio `submission show`; si ya no vale, no se hace nada
submission-return = Devuelve un envío a su editorial
    .reason = El motivo, que verá la editorial
audit = Enumera cada cambio del registro, y quién lo hizo
mail = Envía, enumera o prueba el correo de la agencia
mail-send = Intenta enviar ahora todos los mensajes pendientes
    .failed = También los que fallaron, por ejemplo tras corregir la configuración
mail-list = Enumera los mensajes, del más antiguo al más reciente
    .status = Solo los que tienen este estado
mail-test = Envía un mensaje de inmediato, para probar la configuración
manual = Escribe las páginas de manual (man) en una carpeta
    .folder = Se crea si no existe
isbn = Valida ISBN, les pone guiones y los convierte
    .texts = ISBN de 13 o 10 dígitos, SBN, URN o ISBN-A; sin ninguno, uno por línea de la entrada estándar
barcode = Dibuja un código de barras EAN-13 en SVG
    .addon = Cinco dígitos para un segundo símbolo: un precio en Norteamérica, o de 90000 a 98999 para uso de la editorial
completions = Escribe el autocompletado para un intérprete de órdenes

## Lo que escribe la biblioteca clap, en pares de «inglés|traducción».

phrases =
    Usage:|Uso:
    Commands:|Órdenes:
    Arguments:|Argumentos:
    Options:|Opciones:
    Rules:|Reglas:
    <COMMAND>|<ORDEN>
    OPTIONS]|OPCIONES]
    default: |por omisión:{" "}
    possible values: |valores posibles:{" "}
    Print help (see a summary with '-h')|Muestra la ayuda
    Print help (see more with '--help')|Muestra la ayuda
    Print help|Muestra la ayuda
    Print this message or the help of the given subcommand(s)|Muestra la ayuda de una orden
    COMMAND]|ORDEN]
    <THEIRS=OURS>|<ENCABEZADO=DATO>
    <OURS=VALUE>|<DATO=VALOR>

values =
    .FILE = ARCHIVO
    .INPUT = ENTRADA
    .RULE = REGLA
    .NAME = NOMBRE
    .REASON = MOTIVO
    .TEXT = TEXTO
    .DATE = FECHA
    .PUBLISHER = EDITORIAL
    .PREFIX = PREFIJO
    .SECONDS = SEGUNDOS

usage =
    .unknown = no se esperaba «{ $given }»
    .command = no existe la orden «{ $given }»
    .missing = falta { $given }
    .no-command = falta la orden
    .value = «{ $value }» no es un valor válido para { $given }
    .no-value = falta el valor de { $given }
    .conflict = { $given } no se puede usar junto con { $other }
    .repeated = { $given } solo se puede indicar una vez
    .other = la orden está mal escrita
    .nearest = ¿Quería decir { $given }?
    .choices = Los valores posibles son { $given }.
    .more = Para más información, añada --help.

amend = Cambia datos sueltos de un libro registrado
    .set = Un encabezado y un valor, como en una hoja de cálculo; un valor vacío borra el dato; se puede repetir
free = Anota que ningún libro lleva un número usado, para que pueda asignarse de nuevo
    .isbns = Los números, escritos de cualquier forma habitual
number = Muestra el estado de un número, su titular y todo lo que le ha ocurrido
    .words = El ISBN, escrito de cualquier forma habitual
review = Enumera, muestra, acepta o rechaza los cambios que pueden ser correcciones u otros libros
review-list = Enumera los cambios que esperan una decisión, empezando por el más antiguo
review-show = Muestra un cambio, con los datos anteriores junto a los nuevos
review-accept = Decide que es el mismo libro: aplica un cambio retenido, o confirma uno aplicado
review-reject = Decide que es otro libro: descarta un cambio retenido, o restaura los datos de uno aplicado
