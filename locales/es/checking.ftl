# Las páginas públicas: la revisión de un archivo y el catálogo.

web-name = Registro del ISBN
web-title = Revise su archivo antes de enviarlo
web-lead = Vea qué aceptará la agencia y cómo corregir lo demás. La revisión no registra nada, y su archivo no se conserva.
web-check = Revisar un archivo
web-catalogue = Catálogo
web-needs-script = Para revisar un archivo hace falta JavaScript. Actívelo para esta página.
web-drop = Arrastre aquí su archivo
web-choose = Elegir un archivo
web-formats = ONIX, Excel, LibreOffice, CSV o zip, hasta { $mib } MB
web-options = Ajustar la lectura del archivo
web-automatic = Automático
web-date-order = 03/04/2021 significa
web-dmy = 3 de abril
web-mdy = 4 de marzo
web-encoding = Codificación
web-defaults = Si un libro no lo indica, usar:
web-columns = Qué contienen estas columnas de su hoja:
web-ignore = Encabezados de las columnas que se ignoran, separados por ;
web-column-unused = No se usa
web-sending = Enviando el archivo…
web-checking = Revisando…
web-download = Descargar:
web-download-html = Informe
web-download-xlsx = Informe para Excel
web-download-onix = Archivo convertido, solo para la agencia (ONIX)
web-template-title = ¿No tiene ONIX? Use una hoja de cálculo
web-template-text = Rellene una fila por libro y revise aquí la hoja.
web-template-xlsx = Plantilla para Excel
web-search-label = ISBN, título, autor o editorial
web-search = Buscar
web-no-page = Esta página no existe
web-no-registry = Este sitio no tiene catálogo.
web-too-large = El archivo supera los { $mib } MB que se pueden revisar aquí. Comprímalo en un zip o divídalo.
web-too-slow = Enviar y revisar el archivo llevó más de { $seconds ->
        [one] 1 segundo
       *[other] { $seconds } segundos
    }. Comprímalo en un zip o divídalo.
web-multipart = Envíe el propio archivo como cuerpo de la petición, y no un formulario multipart.
web-busy = Ahora mismo se están revisando demasiados archivos. Inténtelo de nuevo en un minuto.
web-nothing-to-convert = No se acepta ningún libro del archivo, así que no hay nada que convertir.
web-unreachable = No se pudo enviar el archivo. Si lo ha modificado, elíjalo de nuevo; si no, revise su conexión.
web-failed = Algo falló en el servidor de la agencia. Inténtelo más tarde.
web-registry-replaced = No se cambió nada. El archivo del registro fue sustituido, y la agencia debe reiniciar este servidor.
web-registry-busy = El registro de la agencia está ocupado con otra tarea, y no se cambió nada. Inténtelo de nuevo en unos minutos.
web-download-fixed = Su archivo, con las correcciones seguras (ONIX)
web-rechecked = Revisado de nuevo.
web-headings-unknown = No se reconocen los encabezados de sus columnas. Indique en «{ web-options }» qué contiene cada una, empezando por el ISBN y el título.
web-books-left-out = El archivo convertido no incluye { $count ->
        [one] el libro rechazado. Corríjalo
       *[other] los { $shown } libros rechazados. Corríjalos
    } y repita la revisión para que estén todos.
web-feeds-left-out = El archivo convertido no incluye nada de { $count ->
        [one] la hoja o el archivo que se rechaza
       *[other] las { $shown } hojas o archivos que se rechazan
    } por completo.
web-portal-assigns = ¿Estos libros aún no tienen ISBN? El portal se los asigna. Envíe allí su archivo y marque la casilla para pedir los números.
web-portal-unadjusted = El portal lee su archivo sin los ajustes hechos aquí. Por eso, antes ponga a cada columna el encabezado que eligió para ella, y rellene los datos que indicó.
web-agency-assigns = ¿Estos libros aún no tienen ISBN? Los asigna su agencia del ISBN: envíele esta lista y solicite los números.
web-search-found = { $count ->
        [one] Se encontró 1 libro
       *[other] Se encontraron { $shown } libros
    }
web-cancelled = La editorial canceló este libro, que no llegó a publicarse. Los datos que siguen son los que estaban previstos.
web-retired = Este ISBN fue retirado y ya no está en uso.

# El resultado de un informe.

headline-several = { $count ->
        [one] Hay que corregir 1 de { $total } hojas o archivos
       *[other] Hay que corregir { $count } de { $total } hojas o archivos
    }
headline-sheet-ignored = Una hoja quedó sin leer; el resto no tiene errores
headline-adjusted = Sin errores con sus ajustes
next-step-adjusted = Aún no se ha registrado nada. Su archivo no lleva los ajustes, así que envíe a la agencia el archivo convertido.
report-adjusted = Así se lee el archivo con sus ajustes. El propio archivo no los lleva.

# El pie de una lista con páginas.

pager-name = Páginas de la lista
pager-shown = { $first } a { $last } de { $total }
pager-past-end = La lista tiene { $total } en total y termina antes de esta página.
pager-previous = Anterior
pager-next = Siguiente
