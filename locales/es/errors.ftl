## Tareas que no se pudieron ejecutar. Cada id es una variante de `Failure`.

PathMissing = { $path } no existe
PathUnreadable = no se puede leer { $path }: { $cause }
PathHeld = { $path } está abierto en otro programa, como Excel; ciérrelo y vuelva a intentarlo
OutputHeld = { $path } está abierto en otro programa, como Excel, y no se ha modificado; ciérrelo allí o elija otro nombre
PathUnwritable = no se puede escribir { $path }: { $cause }
OutputIsInput = { $path } es un archivo de entrada o forma parte de un registro, y se sobrescribiría; elija otro nombre para la salida
Io = falló la lectura o la escritura: { $cause }
PipeClosed = la salida se cerró antes de completarse
RuleUnknown = no existe la regla «{ $id }»; `onixreg explain` las enumera todas
RuleMisspelt = no existe la regla «{ $id }»; ¿quería decir { $nearest }?
RuleFixed = la regla { $id } no se puede desactivar ni convertir en aviso
EncodingUnknown = «{ $name }» no es una codificación conocida; pruebe utf-8, windows-1252, iso-8859-2 o macintosh
FormatUnsupported = este resultado no se puede escribir en formato { $format }; los formatos posibles son { $formats }
ProfileInvalid = { $path }:{ $line }: error en el perfil, en la línea { $line }: { $cause }
DefaultInvalid = «{ $value }» no sirve como valor predeterminado de { $heading }; escríbalo como en una hoja, por ejemplo El Salvador, Español, Rústica o 2021-03-15
DefaultImpossible = { $heading } no admite un valor predeterminado, porque cada libro tiene el suyo
HeadingUnknown = «{ $heading }» no es un encabezado conocido; escriba uno de la plantilla, como Título, Autor, Formato o País
HeadingMisspelt = «{ $heading }» no es un encabezado conocido; ¿quería decir { $nearest }?
DateOrderUnknown = «{ $order }» no es un orden de fechas; escriba dmy (primero el día) o mdy (primero el mes)
ZoneUnknown = «{ $name }» no es una zona horaria; escriba una como { $example }
TableDamaged = { $path } está dañado o no es la tabla que se esperaba ({ $cause })
SinceInvalid = «{ $value }» no es una fecha; escríbala como 2026-03-15 o 2026-03-15T09:00
DayInvalid = «{ $value }» no es una fecha; escríbala como 2026-03-15, o como 2026 para un año entero
ReasonEmpty = el motivo no puede estar vacío
RegistryNeeded = { $option } necesita un registro; indíquelo con --registry
RegistryMissing = no hay ningún registro en { $path }; indique uno con --registry, o créelo con `onixreg import`
RegistryForeign = { $path } no es un registro de onixreg, y no se modificó
RegistryNewer = { $path } tiene el formato { $found }, más reciente que el que conoce este onixreg ({ $known }); actualice onixreg
RegistryUnwritable = no se puede escribir en el registro { $path }; compruebe que su carpeta existe y que ninguno de los dos es de solo lectura
RegistryUnusable = no se puede abrir el registro { $path }: { $cause }
RegistryDamaged = el registro está dañado ({ $cause }); ejecute `onixreg verify` y restaure una copia de seguridad
RegistryBusy = otro programa ha tenido bloqueado el registro demasiado tiempo; inténtelo de nuevo
RegistryChanged = { $path } cambió durante la lectura, y esta cuenta no tiene permiso para bloquearlo; descarte el resultado y repita la orden
SideFileForeign = { $path } es de otra cuenta y puede contener trabajo ya guardado; no lo borre: repita desde esa cuenta la última orden que ejecutó y vuelva a intentarlo
DiskFull = el disco está lleno, y no se guardó nada de la tarea en curso
OutputFull = no se pudo escribir el resultado, porque el disco de destino está lleno
Database = no se pudo leer o escribir el registro, y no se guardó nada de la tarea en curso: { $cause }
BackupExists = { $path } ya existe, y una copia de seguridad nunca reemplaza un archivo
BackupIncomplete = la copia no contiene todo lo que hay en el registro
MigrationNeedsBackup = el registro tiene un formato anterior y se dejó como estaba, porque no se pudo hacer en { $path } la copia de seguridad previa: { $cause }
SenderUnknown = --publisher { $id }: no existe esa editorial; `onixreg publisher list` las muestra
ListenFailed = no se puede escuchar en { $address }: { $cause }
MailUnset = el perfil no indica ningún servidor de correo; añádale una tabla [mail] con url y from
MailUrlInvalid = la url del servidor de correo debe ser como smtp://usuario@correo.example:587 o smtps://usuario@correo.example
MailPasswordInUrl = el perfil se entrega a las editoriales, así que no debe contener la contraseña del correo; use password-file u ONIXREG_MAIL_PASSWORD
MailPasswordMissing = el servidor de correo necesita una contraseña; defina { $variable } o indique un password-file en el perfil
MailFromInvalid = «{ $value }» no es una dirección de remitente
MailFailed = el servidor de correo no aceptó un mensaje: { $cause }
LanguageUnknown = onixreg no está disponible en el idioma «{ $value }»; escriba «es» (español) o «en» (inglés)
RegistryInUse = otro programa tiene abierto { $path }; deténgalo e inténtelo de nuevo
InboxFolderUnusable = { $path } no es una carpeta normal que pueda abrirse, así que los archivos de esa editorial quedan sin procesar

## Solicitudes denegadas. Cada id es una variante de `Refusal`.

NotPermitted = esta cuenta no tiene permiso para esta acción
NotAnIsbn = ISBN no válido: { $cause }
NotRegistered = el ISBN { ISBN($isbn) } no está registrado
AlreadyRetired = el ISBN { ISBN($isbn) } ya está retirado
NotRetired = el ISBN { ISBN($isbn) } no está retirado
BatchUnknown = no existe el lote { $id }; `onixreg batches` los enumera
PublisherUnknown = no existe la editorial { $id }; `onixreg publisher list` las muestra
PublisherExists = «{ $name }» ya figura en el registro, como editorial { $id }; si esta es otra, indique la identificación fiscal de cada una
PublisherNameless = falta el nombre de la editorial
PublisherClosed = la editorial { $name } está cerrada, y no recibe números hasta que la agencia la reabra
PublisherNotClosed = la editorial { $name } no está cerrada
TaxIdInvalid = «{ $value }» no es una identificación fiscal; escriba todas sus cifras
TaxIdTaken = esa identificación fiscal ya es la de «{ $name }», editorial { $id }
KindInvalid = «{ $value }» no es un tipo de editorial; escriba comercial, autor-editor, universitaria, gubernamental u otra
EmailInvalid = «{ $value }» no es una dirección de correo válida; escriba solo una
WebsiteInvalid = «{ $value }» no es la dirección de un sitio web
JoinedInvalid = «{ $value }» no puede ser la fecha de inscripción, o puede leerse de dos maneras; escriba una fecha pasada, como 2009-06-17
LanguageInvalid = la agencia no escribe en el idioma «{ $value }»; escriba «es» (español) o «en» (inglés)
BackupDamaged = { $path } está dañado, así que no se cambió nada; `onixreg verify --registry { $path }` detalla el daño
BackupOfAnother = { $path } no es una copia de { $registry }; si aun así quiere restaurarla, mueva primero el registro actual a otro lugar
NumbersUnknown = la asignación de números está suspendida, porque se restauró una copia de seguridad y no se sabe cuáles se asignaron desde { $since }; quien administra el servidor debe anotarlos y confirmarlo
NothingToConfirm = la asignación de números no está suspendida, así que no hay nada que confirmar
NameUnknown = «{ $name }» no figura entre los otros nombres de esta editorial; `onixreg publisher show` los muestra
TitleAlreadyOwned = el ISBN { ISBN($isbn) } ya se traspasó a { $owner }
SendersMixed = un mensaje tiene un solo remitente, y estos libros proceden de «{ $one }» y de «{ $other }»; convierta por separado los archivos de cada remitente
CountryInvalid = «{ $value }» no es un país; escriba un código de dos letras, como SV
IsniInvalid = «{ $value }» no es un ISNI válido; un ISNI tiene 16 caracteres, y el último es de control
GroupUndefined = en los rangos ISBN no existe el grupo de registro { $group }; escríbalo como 978-99961
PrefixUndefined = los rangos ISBN no definen el prefijo editorial { $prefix }; escríbalo como 978-99961-40, o indique rangos más recientes con --ranges
PrefixMisdivided = los rangos ISBN no definen el prefijo editorial { $prefix }; los de ese rango tienen tantos dígitos como { $nearest }
PrefixTaken = { $prefix } está ocupado: sus números figuran en { $taken }
PrefixUnrecorded = el prefijo editorial { $prefix } no está anotado; `onixreg prefix list` muestra los anotados
PrefixShared = { $prefix } es un bloque compartido, con números de muchas editoriales, y no se puede traspasar
PrefixAlreadyOwned = el titular de { $prefix } ya es { $owner }
BlockTooSmall = ningún prefijo editorial del grupo { $group } admite { $titles } títulos; el mayor admite { $largest }, así que asigne varios
GroupFull = en el grupo { $group } no queda ningún prefijo editorial libre que admita { $titles ->
        [one] 1 título
       *[other] { $titles } títulos
    }
NumbersShort = { $wanted ->
        [one] se pidió 1 número
       *[other] se pidieron { $wanted } números
    } y { $free ->
        [one] solo queda 1 libre
       *[other] quedan { $free } libres
    }, así que no se asignó ninguno; asigne otro prefijo editorial
NoBlock = { $name } no tiene prefijo editorial y no hay ningún bloque compartido; use `prefix allocate` o `prefix add --shared`
SheetUnusable = no se cargó nada: { $cause }
PublisherHeadingsMissing = esto no es una hoja de editoriales; necesita una fila de encabezados como Nombre, País, Dirección, Contacto, ISNI, Prefijos
RowMisaligned = las celdas de esta fila no coinciden con los encabezados; ponga entre comillas los valores que lleven coma
RowsDisagree = la fila { $row } da otros datos para «{ $name }»; si son dos editoriales, indique la identificación fiscal de cada una
StatusUnknown = «{ $value }» no dice si la editorial está cerrada; escriba Activa o Cerrada
RowContradicts = «{ $name }» es la editorial { $id } del registro, con otros datos; modifíquelos con `publisher edit`
PublisherUnnamed = ninguna editorial se llama «{ $name }»; `onixreg publisher list` las muestra
PublisherUnsure = «{ $name }» no es el nombre de una sola editorial; indique por su número a cuál se refiere: { $candidates }
MergeIntoItself = ambas son la misma editorial
PrefixInUse = { $prefix } tiene números registrados, retirados o reservados, y no se puede anular; `prefix transfer` lo traspasa a otra editorial
PrefixNotTheirs = { $prefix } no es un prefijo editorial de { $name } ni un bloque compartido
NumberOutside = «{ $isbn }» no es un ISBN de { $prefix }
OnlyReserved = el ISBN { ISBN($isbn) } no está registrado; se reservó para { $owner } el { $day }
PrefixHolderless = { $prefix } es un bloque compartido, y no tiene un titular al que notificar
NotTheirs = el ISBN { ISBN($isbn) } no es de uno de sus libros
LoginInvalid = «{ $login }» no sirve como nombre de usuario; use hasta 64 caracteres: letras sin tilde, cifras y los signos . - _ @ +
LoginTaken = el usuario «{ $login }» ya está en uso
LoginUnknown = no existe la cuenta «{ $login }»; `onixreg account list` las muestra
AccountDisabled = la cuenta «{ $login }» está desactivada; `onixreg account link` la activa de nuevo
PasswordLength = la contraseña debe tener entre { $least } y { $most } caracteres
PasswordObvious = esa contraseña es demasiado fácil de adivinar; pruebe con varias palabras sin relación
LinkSpent = este enlace ya se usó o ha caducado; pida otro con «¿Olvidó su contraseña?», en la página de entrada, o a la agencia
SubmissionUnknown = no existe el envío { $id }
ApplicationUnknown = no existe la solicitud { $id }
AlreadyDecided = la agencia ya tomó una decisión sobre este asunto
QueueFull = una editorial puede tener pendientes como máximo { $count } envíos y { $mib } MiB en total; envíe este cuando la agencia haya resuelto alguno
FeedsTooMany = un envío puede contener como máximo { $most } archivos u hojas
ApplicationIncomplete = la solicitud no está completa
ApplicationPending = ya pidió otro prefijo editorial, y la agencia aún no lo ha resuelto
ApplicationsTooMany = la agencia no puede recibir más solicitudes ahora; inténtelo más tarde
PageUnknown = esta página no existe
RegistryReplaced = { $path } fue sustituido mientras este programa lo tenía abierto, así que no se escribió nada; detenga el programa, compruebe el archivo y vuelva a iniciarlo
NotUsed = el ISBN { ISBN($isbn) } no puede liberarse, porque su estado es «{ $state }» y no «used» (usado)
GroupNotServed = { $group } no es uno de los grupos de esta agencia, que son { $own }
TitlesInvalid = «{ $value }» no es un número de títulos; escriba en cifras un número entero mayor que cero
PreviewOutdated = el registro ha cambiado, y el resultado de aprobar ya no sería el que se mostró; no se registró nada, así que revise de nuevo el envío
CorrectionEmpty = la corrección no indica ningún dato que cambiar
FieldUnknown = «{ $heading }» no es un dato que pueda corregirse; use un encabezado de la plantilla, como «Título»
FieldMisspelt = «{ $heading }» no es un dato que pueda corregirse; ¿quería decir «{ $nearest }»?
FieldRepeated = «{ $heading }» aparece dos veces
DoubtUnknown = no existe la duda { $id }
DoubtOutdated = los datos de la duda { $id } han cambiado después en el ISBN { ISBN($isbn) }, o el libro ya no está registrado, así que no se cambió nada; resuelva primero las dudas más recientes del libro, o consulte sus datos actuales y corríjalos
DoubtSettled = la duda { $id } ya no está abierta; `review show { $id }` muestra cómo se resolvió, y `amend` permite corregir el libro
FixNeedsOnix = { $file } no es un mensaje ONIX, y la corrección automática solo sirve para ONIX; revíselo para ver qué debe corregir
FixNeedsOneMessage = solo se puede corregir un mensaje ONIX cada vez; descomprima los archivos e indique uno
