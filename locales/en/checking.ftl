# The public pages: checking a file, and the catalogue.

web-name = ISBN registration
web-title = Check your file before you send it
web-lead = See what the agency will accept, and how to fix the rest. Checking registers nothing, and your file is not kept.
web-check = Check a file
web-catalogue = Catalogue
web-needs-script = Checking a file needs JavaScript. Please turn it on for this page.
web-drop = Drop your file here
web-choose = Choose a file
web-formats = ONIX, Excel, LibreOffice, CSV or zip, up to { $mib } MB
web-options = Adjust how the file is read
web-automatic = Automatic
web-date-order = 03/04/2021 means
web-dmy = 3 April
web-mdy = 4 March
web-encoding = Encoding
web-defaults = Where a book does not say, take:
web-columns = What these columns of your sheet hold:
web-ignore = Headings of columns to ignore, with ; between them
web-column-unused = Nothing to register
web-sending = Sending the file…
web-checking = Checking…
web-download = Download:
web-download-html = Report
web-download-xlsx = Report for Excel
web-download-onix = Converted file, for the agency alone (ONIX)
web-template-title = No ONIX? Use a spreadsheet
web-template-text = Fill in one row for each book, and check the sheet here.
web-template-xlsx = Template for Excel
web-search-label = ISBN, title, author or publisher
web-search = Search
web-no-page = There is no such page
web-no-registry = This site has no catalogue.
web-too-large = The file is larger than the { $mib } MB that can be checked here. Compress it as a zip, or split it.
web-too-slow = Sending and checking the file took more than { $seconds ->
        [one] 1 second
       *[other] { $seconds } seconds
    }. Compress it as a zip, or split it.
web-multipart = Send the file itself as the body of the request, and not a multipart form.
web-busy = Too many files are being checked just now. Please try again in a minute.
web-nothing-to-convert = No book in the file is accepted, so there is nothing to convert.
web-unreachable = The file could not be sent. If you have changed it, choose it again; otherwise check your connection.
web-failed = Something went wrong on the agency's side. Please try again later.
web-registry-replaced = Nothing was changed. The register's file has been replaced, and the agency must restart this server.
web-registry-busy = The agency's register is busy with other work, and nothing was changed. Please try again in a few minutes.
web-download-fixed = Your file, with the sure repairs (ONIX)
web-rechecked = Checked again.
web-headings-unknown = The headings of your columns are not known here. Say under "{ web-options }" what each column holds, starting with the ISBN and the title.
web-books-left-out = The converted file leaves out { $count ->
        [one] the rejected book. Fix it
       *[other] the { $shown } rejected books. Fix them
    } and check again to have every book in it.
web-feeds-left-out = The converted file has nothing from { $count ->
        [one] the sheet or file that is
       *[other] the { $shown } sheets or files that are
    } rejected whole.
web-portal-assigns = Do these books have no ISBN yet? The portal assigns them. Send your file there, and tick the box that asks for numbers.
web-portal-unadjusted = The portal reads your file without the adjustments made here. So first give each of its columns the heading that you chose for it, and fill in the values that you gave.
web-agency-assigns = Do these books have no ISBN yet? Your ISBN agency assigns them: send it this list, and ask for numbers.
web-search-found = { $count ->
        [one] 1 book found
       *[other] { $shown } books found
    }
web-cancelled = The publisher cancelled this book, and it was not published. The details below are those that were planned.
web-retired = This ISBN has been retired, and is no longer in use.

# The verdict of a report.

headline-several = { $count ->
        [one] 1 of the { $total } sheets or files needs fixing
       *[other] { $count } of the { $total } sheets or files need fixing
    }
headline-sheet-ignored = A sheet was not read; the rest has no errors
headline-adjusted = No errors with your adjustments
next-step-adjusted = Nothing has been registered yet. Your own file does not carry the adjustments, so send the agency the converted file instead.
report-adjusted = This is how the file reads with your adjustments. The file itself does not carry them.

# The foot of a list that has pages.

pager-name = Pages of the list
pager-shown = { $first } to { $last } of { $total }
pager-past-end = The list has { $total } in all, and ends before this page.
pager-previous = Previous
pager-next = Next
