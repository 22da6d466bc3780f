# Where a message has both, $count chooses the plural and $shown is the same number as it is printed.

language-name = English
thousands-separator = ,
year-letter = Y
no-value = (none)
also-called = also { $name }

## Reports

severity-error = error
severity-warning = warning
severity-fixed = error, always
severity-off = off
severity-on-request = off until a profile or a flag asks for it
record-accepted = accepted
record-rejected = rejected
record-position = record { $position }
no-isbn = (no ISBN)
no-title = (no title)
label-value = value:
label-mend = help:
write-instead = Write "{ $suggestion }".
on-line = line { $line }
in-row = row { $line }
in-column = column { $column }
on-file = On file
in-record = This record
tally = { $records ->
        [one] 1 record
       *[other] { $total } records
    }: { $good } accepted, { $bad } rejected.
count-registered = { $shown } registered
count-updated = { $shown } updated
count-unchanged = { $shown } unchanged
count-retired = { $shown } retired
count-batches = { $count ->
        [one] 1 batch
       *[other] { $shown } batches
    }
count-nothing = no change
feed-rejected = the whole file is rejected.
feed-refused = None of its records can be registered until the file itself is fixed.
batch-refused = Batch { $batch }: nothing was registered.
batch-done = Batch { $batch }: { $actions }.
batch-awaited = Approval would give: { $actions }.
batch-foreseen = This was only a check. Registering the file would give: { $actions }.
all-feeds = In all, { $feeds } files{ $refused ->
        [0] {""}
       *[other] {" "}({ $refused } rejected whole)
    } with { $tally }
warnings-hidden = { $count ->
        [one] 1 more warning is
       *[other] { $shown } more warnings are
    } counted and not printed; --all prints them.
explain-hint = More about a rule: onixreg explain { $rule }
tables = ISBN ranges of { $ranges }; ONIX code lists, issue { $issue }.
report-title = ISBN registration report
report-file = report
headline-accepted = { $count ->
        [one] The record is accepted
       *[other] All records are accepted
    }
headline-partial = { $count ->
        [one] 1 record needs fixing
       *[other] { $shown } records need fixing
    }
headline-rejected = The whole file is rejected
headline-empty = The file has no records
headline-ready = No errors: you can send it
headline-clean = No errors
next-step = Nothing has been registered yet: send the file to your ISBN agency.
columns-absent = Columns that the sheet lacks
findings = Findings
understood = What was read
understood-lead = See that these values are what you meant.
understood-unlisted = This table has the first { $listed } of { $total } records.
rows-unlisted = There are more rows. The CSV report has all the findings.
appeal-awaited = The agency decides on the appeal.
add-the-column = Add the column, or give this heading to the one that has these values.
causes = Causes
cause = Cause
records = Records
severity = Severity
filter-all = All
filter-errors = Errors
filter-warnings = Warnings
in-every-record = In all { $shown } records (the first is shown)
about-the-file = About the file
records-to-look-at = Records to look at
records-unlisted = This page lists { $listed } of the { $total } records that have findings, with examples of every cause. The CSV report has them all.
findings-unlisted = { $count ->
        [one] 1 more finding is
       *[other] { $count } more findings are
    } in the CSV report.

## Explanations

family-feed = The feed
family-form = A record's form
family-schema = ONIX's schema
family-consistency = Contradictions
family-isbn = The ISBN
family-metadata = The minimum metadata
family-details = Further details
family-registry = Against the registry
explain-checks = What it checks
explain-why = Why
explain-given = Suppose
explain-wrong = Wrong
explain-right = Right
explain-mend = How to fix it
explain-legend = {"*"} cannot be turned off or down. `onixreg explain RULE` says more about one rule.
manual-sections = See the ISBN Users' Manual, { $count ->
        [one] section
       *[other] sections
    } { $sections }.

## The registry

waiting = { $path } is being written by another program; waiting for it to finish…
version-number = Version { $version }
version-first = The first version.
version-details = Details changed that only --format json shows.
batch-number = batch { $batch }
batches-title = Batches
search-nothing = Nothing matches "{ $text }".
search-more = There are more than { $limit }; add a word, or raise --limit.
restated = ISBN { ISBN($isbn) } is { $status ->
        [retired] retired.
        [free] no longer retired, and has no book.
       *[registered] registered again.
    }
titles-transferred = ISBN { ISBN($isbn) } now belongs to { $owner }.
stats-years = By year of publication
stats-languages = By language
stats-forms = By form
stats-publishers = By publisher
stats-rejections = Commonest causes of rejection
stats-months = By month of registration
stats-subjects = By subject
stats-cities = By city
stats-kinds = By kind of publisher
stats-audiences = By audience
stats-original_languages = By original language
stats-totals = Totals
stats-registered = Books registered
stats-first_editions = First editions
stats-translations = Translations
stats-digital = Digital books
stats-copies = Copies printed
stats-with_print_run = Books that state a print run
stats-count = Count
stats-year-before = Year before
stats-lacking = Not stated
stats-untranslated = Not translated, or not stated
stats-undated = { $count ->
        [one] 1 book from the old register has no day of registration, and is
       *[other] { $shown } books from the old register have no day of registration, and are
    } not counted in this period.
dewey-000 = General works and computing
dewey-100 = Philosophy and psychology
dewey-200 = Religion
dewey-300 = Social sciences
dewey-400 = Language
dewey-500 = Science
dewey-600 = Technology
dewey-700 = Arts and recreation
dewey-800 = Literature
dewey-900 = History and geography
udc-0 = General works and computing
udc-1 = Philosophy and psychology
udc-2 = Religion
udc-3 = Social sciences
udc-5 = Mathematics and natural sciences
udc-6 = Applied sciences
udc-7 = Arts and sport
udc-8 = Language and literature
udc-9 = Geography and history
stats-more = and { $count } more
verify-sound = { $path } is sound.
verify-damaged = { $path } is damaged. Keep it as it is, and restore the latest backup that verifies.
backup-done = Copied to { $path }.
backup-removed = Removed the older copy { $path }.
damage-file = The file is corrupt
damage-reference = A row refers to one that is gone
damage-current = A number points at no version of its own
damage-lost = A number or its latest version has been lost
damage-chain = A number's versions have a gap
damage-batch = A batch does not match its versions
damage-index = An index is out of step
damage-overlap = Prefixes overlap
damage-owner = A number is reserved outside its owner's blocks
damage-submission = A submission has lost its file or its batch
damage-guard = A part of the schema is missing
damage-unmarked = A number that was used is free again without a stated reason
damage-reused = A retired number was given to a book again
damage-record = A record is unreadable or has been altered
status-registered = registered
status-retired = retired
status-cancelled = publication cancelled
status-reserved = reserved
status-free = free
verdict-accepted = accepted
verdict-partial = partial
verdict-rejected = rejected

## The desk

shared-block = (shared block)
publisher-is-closed = closed
kind-commercial = Commercial
kind-self-publisher = Self-publisher
kind-university = University
kind-government = Government
kind-other = Other
block-room = { $size } numbers, { $shown } free
event-allocated = allocated to
event-added = recorded for
event-transferred = transferred to
directory-title = Directory of publishers
logbook-title = Logbook of { $prefix }: { $holder }
load-ignored = The column "{ $heading }" was ignored.
load-done = Added { $publishers ->
        [one] 1 publisher
       *[other] { $publishers } publishers
    } and { $prefixes ->
        [one] 1 prefix
       *[other] { $prefixes } prefixes
    }.
load-refused = Nothing was loaded. Fix these rows and load the sheet again.
isbn-valid = valid
isbn-invalid = invalid

## The template. Cells are separated by |

template-file = isbn-template
template-hint = Write one book in each row of the sheet "Books". The columns with * are required. Each form of a title (paperback, EPUB, PDF) has its own ISBN and its own row.
template-books = Books
template-notes = Instructions
template-lists = Lists
template-notes-headings = Column|Example|What to write

column-isbn =
    .advice = The 13 digits, with or without hyphens.
    .example = 978-99961-40-01-3
column-title =
    .advice = As on the title page.
    .example = La ceiba y el río
column-subtitle =
    .advice = If it has one.
    .example = Poemas
column-volume =
    .advice = Only for one of several volumes or levels with the same title, such as 2.
column-author =
    .advice = With a semicolon between names. Put any other role in brackets: Ana Ruiz (ed.). "Various" and "Anonymous" will do.
    .example = Inés Quirós; Raúl Peña
column-translator =
    .advice = If it is a translation.
column-illustrator =
    .advice = If it has one.
column-form =
    .advice = Choose from the list.
    .example = Paperback
    .choices = Paperback|Hardback|Pamphlet|Spiral bound|Board book|EPUB|PDF|Kindle|Online|Audiobook MP3|Audio CD|Map
column-edition =
    .advice = Its number: 1, 2, 3… A reprint is not a new edition.
    .example = 1
column-language =
    .advice = Choose from the list, or write several: Spanish and English.
    .example = Spanish
    .choices = English|Spanish|Portuguese|French|German|Italian|Catalan|Galician|Basque|Nahuatl|Mayan|Quechua|Aymara|Guarani|Mapudungun
column-original-language =
    .advice = If it is a translation, the language from which it was translated.
column-imprint =
    .advice = The brand on the book. It may be the publisher's name.
    .example = Izote
column-publisher =
    .advice = With a semicolon before any co-publisher.
    .example = Ediciones Izote
column-country =
    .advice = Where the publisher is based.
    .example = El Salvador
column-publication-date =
    .advice = Year, month and day (YYYY-MM-DD).
    .example = 2021-03-15
column-series =
    .advice = If it belongs to one.
    .example = Orillas
column-number-in-series =
    .advice = Its number in that series.
    .example = 4
column-dewey =
    .advice = Its subject as a Dewey number, if you know it.
    .example = 861.7
column-thema =
    .advice = Its subject as a Thema code, if you know it. Put a semicolon between several, the main one first.
    .example = DCF
column-pages =
    .advice = How many it has.
    .example = 184
column-city =
    .advice = Where it is published.
    .example = Santa Tecla
column-audience =
    .advice = Whom it is for. Choose from the list.
    .example = General
    .choices = General|Children|Young adult|School|University|Professional
column-print-run =
    .advice = How many copies are printed. The agency never publishes it.
    .example = 500

## The web page

press-enter = Press Enter to close this window.
open-by-hand = No browser could be started. Open { $page } in one.
serving = Serving at { $url } (Ctrl+C stops it)

## Labels

field-isbn = ISBN
field-title = Title
field-subtitle = Subtitle
field-part_number = Volume or part
field-other_titles = Other titles
field-series = Series
field-contributors = Contributors
field-edition_number = Edition number
field-edition = Edition
field-form = Form
field-file_format = File format
field-composition = Composition
field-parts = Parts
field-measures = Measures
field-features = Features
field-drm = DRM
field-usage = Usage
field-languages = Languages
field-original_language = Original language
field-imprint = Imprint
field-publisher = Publisher
field-country = Country
field-published = Published
field-publishing_status = Publishing status
field-other_dates = Other dates
field-related = Related products
field-works = Related works
field-identifiers = Other identifiers
field-source = Record source
field-subjects = Subjects
field-pages = Pages
field-city = City
field-audience = Audience
field-print_run = Print run
field-registered_on = Registered on
field-gaps = Still lacks
day-unknown = not known
field-status = Status
field-reason = Reason
field-line = Row or line
field-column = Column
field-value = Value
field-problem = What is wrong
field-rule = Rule
field-login = Login
field-recorded_at = When
field-received_at = Received
field-actor = Who
field-action = What
field-subject = About
field-batch = Batch
field-imported_at = Imported
field-file = File
field-sender = Sender
field-verdict = Verdict
field-records = Records
field-accepted = Accepted
field-rejected = Rejected
field-sha256 = SHA-256
field-id = Id
field-name = Name
field-other_names = Other names
field-owner = Belongs to
field-address = Address
field-contact = Contact
field-isni = ISNI
field-tax_id = Tax id
field-kind = Kind
field-email = E-mail
field-phone = Telephone
field-website = Website
field-joined_on = Joined on
field-language = Language
field-to = To
field-attempts = Attempts
field-error = Last error
field-group = Group
field-prefix = Prefix
field-prefixes = Prefixes
field-size = Size
field-registered = Registered
field-reserved = Reserved
field-retired = Retired
field-free = Free
field-full = Full

## Common ONIX codes. Any other is shown as its code.

form-AA = Audio
form-AC = Audio CD
form-AJ = Downloadable audio
form-BA = Book
form-BB = Hardback
form-BC = Paperback
form-BD = Loose-leaf
form-BE = Spiral bound
form-BF = Pamphlet
form-BH = Board book
form-CA = Map
form-BZ = Other book format
form-DB = CD-ROM
form-EA = Digital
form-EB = Digital, download and online
form-EC = Digital, online
form-ED = Digital download
form-SA = Set
detail-A103 = MP3
detail-E101 = EPUB
detail-E105 = HTML
detail-E107 = PDF
detail-E116 = Kindle
detail-E127 = Mobipocket
detail-E200 = reflowable
detail-E201 = fixed layout
role-A01 = author
role-A02 = with
role-A12 = illustrator
role-A13 = photographer
role-A15 = preface
role-A23 = foreword
role-A24 = introduction
role-B01 = editor
role-B06 = translator
role-A19 = afterword
role-A20 = notes
role-A32 = contributor
role-B02 = reviser
role-B05 = adapter
role-B15 = coordinator
role-C01 = compiler
role-E07 = reader
unnamed-01 = Unknown
unnamed-02 = Anonymous
unnamed-03 = and others
unnamed-04 = Various
language-oto = Otomian languages
language-cai = Indigenous languages of Central America
language-nai = Indigenous languages of North America
language-sai = Indigenous languages of South America
language-role-02 = original
language-role-06 = original, in a multilingual edition
language-role-07 = translated, in a multilingual edition
language-role-08 = audio
composition-10 = Several components
composition-11 = Several items, sold apart
measure-01 = height
measure-02 = width
measure-03 = thickness
measure-08 = weight
drm-00 = None
drm-01 = DRM
drm-02 = Watermark
drm-03 = Adobe DRM
drm-04 = Apple DRM
drm-06 = Readium LCP
usage-01 = preview
usage-02 = print
usage-03 = copy
usage-04 = share
usage-05 = text to speech
usage-06 = lend
usage-unit-01 = copies
usage-unit-04 = pages
usage-unit-05 = per cent
usage-unit-06 = devices
usage-unit-09 = days
feature-06 = Operating system
feature-09 = Accessibility
feature-10 = Format version
feature-15 = Format version
usage-status-01 = permitted
usage-status-02 = limited
usage-status-03 = prohibited
publishing-status-01 = Cancelled
publishing-status-02 = Forthcoming
publishing-status-03 = Postponed indefinitely
publishing-status-04 = Active
publishing-status-07 = Out of print
publishing-role-02 = co-publisher
publishing-role-03 = sponsor
publishing-role-09 = new publisher
date-role-02 = sales embargo
date-role-09 = announcement
date-role-11 = first publication
date-role-19 = print counterpart
date-role-20 = first publication in the original language
title-type-03 = in the original language
title-type-06 = in another language
title-type-08 = former
title-type-10 = distributor's
relation-01 = includes
relation-02 = is part of
relation-03 = replaces
relation-05 = replaced by
relation-06 = other format
relation-13 = based on print
relation-27 = electronic version
work-relation-01 = manifestation of
work-relation-02 = derived from
source-01 = publisher
source-02 = distributor
source-03 = wholesaler
source-04 = bibliographic agency
product-id-01 = Proprietary
product-id-02 = ISBN-10
product-id-03 = GTIN-13
product-id-06 = DOI
product-id-11 = ISTC
product-id-15 = ISBN
product-id-17 = Legal deposit
party-id-01 = Proprietary
party-id-06 = GLN
party-id-07 = SAN
party-id-16 = ISNI
party-id-21 = ORCID
series-id-01 = Proprietary
series-id-02 = ISSN
series-id-15 = ISBN
scheme-01 = Dewey
scheme-02 = Abridged Dewey
scheme-09 = UDC
scheme-10 = BISAC
scheme-93 = Thema

## Registration groups that are not called as a country is. An id is made of the name in the ISBN ranges.

group-of-caribbean-community = Caribbean Community
group-of-china-people-s-republic = China, People's Republic
group-of-english-language = English language
group-of-federated-panel = Federated Panel
group-of-french-language = French language
group-of-german-language = German language
group-of-hong-kong-china = Hong Kong, China
group-of-international-ngo-publishers = International NGO Publishers
group-of-international-ngo-publishers-and-eu-organizations = International NGO Publishers and EU Organizations
group-of-korea-p-d-r = Korea, P.D.R.
group-of-korea-republic = Korea, Republic
group-of-kosova = Kosova
group-of-macau = Macau
group-of-palestine = Palestine
group-of-reserved-agency = Reserved Agency
group-of-south-pacific = South Pacific
group-of-srpska-republic-of = Srpska, Republic of
group-of-zambia-registration-group = Zambia registration group
group-of-former-czechoslovakia = former Czechoslovakia
group-of-former-u-s-s-r = former U.S.S.R
group-of-former-yugoslavia = former Yugoslavia

## The frame of --help

help-feeds = Feeds
help-registry = The registry
help-upkeep = Its upkeep
help-desk = The agency's desk
help-portal = The portal
help-tools = Tools
help-examples = Examples
help-statuses = Exit status: 0 done; 1 something was rejected, refused or not found; 2 could not run.

## Putting right, and noticing

unapplied = No registry was named, so these rules were not applied: { $rules }.
unapplied-on-page = This check could not see the agency's register: whose each number is, and whether it is in use already.
registry-created = A new registry was created at { $path }
registry-migrating = The registry is being brought up to this release's format. A verified copy of it as it was is at { $path }
group-new = Batch { $batch } has this registry's first books of group { $group } ({ $agency }). If that is a mistake: onixreg undo { $batch }
group-line = Group { $group }: { $agency }
group-not-publishers = warning: { $group } is the group of { $agency }, and the publisher is of { $country }. If that is a mistake: onixreg prefix withdraw { $prefix }
group-not-agencys = warning: { $group } is the group of { $agency }, and the profile names { $own }. If that is a mistake: onixreg prefix withdraw { $prefix }
publisher-lookalike = warning: publisher { $other } is called "{ $name }". If they are one: onixreg publisher merge { $id } --into { $other }
report-written = Nothing was rejected. The report is in { $path }
report-written-with-faults = Not everything was accepted. The report is in { $path }
report-lost = The import did happen, as batch { $batch }. For its report: onixreg report { $batch }
format-assumed = { $path } has an extension that names no format, so it is written as { $format }.
marc-shortened = warning: the record of { ISBN($isbn) } is too long for ISO 2709, and was shortened; MARCXML has it whole.
dry-run = This was a dry run: nothing was changed.
undone = Batch { $batch }: { $restored } put back as they were, { $removed } taken out of the register, { $left } left.
undone-repeats = For { $count } more that it only repeated, earlier messages count again.
undo-left-batch = { ISBN($isbn) } was left: batch { $batch } has changed it since.
undo-left = { ISBN($isbn) } was left: it has since been changed by hand, or confirmed by a newer message or by another sheet.
prefix-withdrawn = { $prefix } ({ $holder }) is withdrawn.
block-used-to = Used before this registry up to { ISBN($isbn) }
event-withdrawn = withdrawn from
verdict-none = none accepted
load-same-row = "{ $name }" is taken for the publisher of row { $row }
load-known = "{ $name }" is in the register already, as publisher { $id }
load-lookalike = "{ $name }" is added, though it resembles "{ $other }"
load-left-out = "{ $name }" is loaded without one value: { $cause }
load-stays-open = "{ $name }" stays open, though the row says that it is closed; close it with `publisher close`
load-stays-closed = "{ $name }" stays closed, though the row says that it is active; reopen it with `publisher reopen`

## The yearly report and the notice. Each point has a line.

stats-title = ISBN registration statistics
stats-from = registered from { $day }
stats-to = up to { $day }
notice-title = Notice of your publisher's prefix
notice-lead = This prefix has been yours since { $day }. It holds { $size } ISBNs, which are listed below.
notice-using = Using your numbers
notice-using-points =
    Each title, edition, language and form (hardback, paperback, EPUB, PDF) takes its own number. A reprint keeps its number.
    A number is used once, for good, and cannot be lent or sold to another publisher.
    Tell the agency which book has each number.
notice-printing = Printing them (ISBN Users' Manual, section 8)
notice-printing-points =
    In a printed book, put the ISBN on the copyright page, and low on the back cover and on any jacket or case.
    In an electronic one, put it on the screen that has the title or the copyright.
    Where a title has several forms, list all their ISBNs, each with its form in brackets.
    Use type that is easy to read, of 9 points or more.
    The EAN-13 barcode goes low on the back cover, near the spine, with "ISBN" and the number just above it.
notice-numbers = Your numbers

## The portal

account-link = Hand this link to the person who signs in as { $login }. It sets the password, once, within { $hours } hours:
account-disabled = The account { $login } is disabled.
account-clerk = (the agency)
account-is-active = active
account-is-invited = no password yet
account-is-disabled = disabled
tokens-revoked = Tokens revoked: { $count }.
audit-title = Audit trail
stage-pending = Pending
stage-approved = Approved
stage-returned = Returned
stage-undone = Undone

## One number

status-unallocated = unallocated
status-claimed = claimed
status-used = used
state-unallocated-means = No prefix on record covers it.
state-free-means = It can be assigned.
state-claimed-means = A pending submission states it, so it is not assigned.
state-reserved-means = It was given to a publisher, and has no book yet.
state-used-means = A book that is not registered may bear it, so it is not assigned. That book can still be registered.
state-registered-means = It names a registered book.
state-retired-means = It is out of use for good.
number-used-before = within the numbers that were used before this registry
number-assigned = The record had no ISBN. This is its number.
number-freed = ISBN { ISBN($isbn) } is now: { $state }.
number-event-prefix-allocated = prefix allocated
number-event-prefix-added = prefix recorded
number-event-prefix-transferred = prefix transferred
number-event-prefix-withdrawn = prefix withdrawn
number-event-claimed = claimed
number-event-reserved = reserved
number-event-used = marked as used
number-event-freed = freed
number-event-registered = registered
number-event-updated = updated
number-event-transferred = transferred
number-event-unregistered = registration undone
number-event-retired = retired
number-event-reinstated = reinstated
amend-done = ISBN { ISBN($isbn) } { $batch ->
        [0] would be amended
       *[other] is amended, as batch { $batch }
    }:
amend-unchanged = ISBN { ISBN($isbn) } is already as you say, so nothing was changed.
amend-refused = ISBN { ISBN($isbn) } was not amended, and nothing was changed.

## Doubts and appeals

field-form_detail = Size or style
field-fields = Fields
detail-B101 = mass market paperback
detail-B102 = trade paperback
manual-section = manual, { $sections }
doubts-waiting = { $count ->
        [one] 1 change waits
       *[other] { $shown } changes wait
    } for the agency's review.
undone-doubts = Doubts closed: { $count }.
doubt-number = Doubt { $id } · ISBN { ISBN($isbn) }
doubt-applied = applied
doubt-held = held
doubt-accepted = accepted
doubt-rejected = rejected
doubt-closed = closed
doubt-before = Before
doubt-also = The record also changes:
doubt-changed-since = The book has changed in other ways since this doubt was raised. Those changes stay.
doubt-outdated = These very fields have changed since, or the book has left the register. See it as it is now with: onixreg show { $isbn }
doubts-none = No doubt is open.
headline-doubtful = For the agency to decide
doubt-next =
    If it is the same book:  onixreg review accept { $id } --reason TEXT
    If it is another book:   onixreg review reject { $id } --reason TEXT
doubt-accepted-held = The change to ISBN { ISBN($isbn) } is accepted, and is now registered.
doubt-accepted-applied = The change to ISBN { ISBN($isbn) } is confirmed.
doubt-rejected-held = The change to ISBN { ISBN($isbn) } is dropped, and will stay out if it is sent again.
doubt-rejected-applied = All that the record changed in ISBN { ISBN($isbn) } is taken back, and will stay out if it is sent again.

## The whole message, and fixing it

trade-heading = Outside the registration: what other recipients may refuse
trade-others = { $count ->
        [one] 1 more is like this one, on line { $lines }
       *[other] { $shown } more are like this one, on lines { $lines }
    }
trade-unlisted = Not listed: { $shown } more. The CSV report has them all.
onix-valid = The message is valid ONIX.
onix-invalid = The message is not valid ONIX, so other recipients may refuse it.
onix-invalid-reference = The message is not valid ONIX, so other recipients may refuse it: two of its records have one <RecordReference>.
repairs = Changes
field-repair = Repair
field-old = Was
field-new = Is now
repair-encoding = encoding
repair-control = control character
repair-ampersand = ampersand
repair-entity = entity
repair-value = spelling
repairs-made = { $count ->
        [0] No change was made.
        [one] 1 change was made.
       *[other] { $shown } changes were made.
    } This is the check of the result:
repairs-foreseen = { $count ->
        [0] No change would be made.
        [one] 1 change would be made.
       *[other] { $shown } changes would be made.
    } Nothing was written. This would be the check of the result:
converted-without-records = { $count ->
        [one] 1 rejected record is
       *[other] { $shown } rejected records are
    } not in the converted file.
converted-without-elements = The converted file has only what is registered, and lacks these elements: { $elements }. To keep everything, use: onixreg fix
fixed-file = fixed

## An old register

reconciliation = Reconciliation of batch { $batch }
reconciliation-foreseen = Reconciliation, as it would be
reconciliation-rows = rows read
reconciliation-registered = books registered
reconciliation-updated = books on file that were completed or corrected
reconciliation-unchanged = books on file that stay as they are
reconciliation-left-out = rows left out

## The inbox and the restore

inbox-left = { $path } is left: only plain files are taken, from a folder that is named by the id of a publisher on file.
inbox-untold = Publisher { $id } was sent no mail, because its file has no e-mail address.
restore-done = The backup is restored. Given since then, and still taken: numbers, { $numbers }; prefixes, { $prefixes }.
restore-kept = The registry that it replaced is kept as { $path }
restore-list = The list of work to repeat is kept as { $path }
restore-earlier = There was another restore at { $at }. What that one listed, and is not in this backup, is still to be repeated; its list is the .txt file beside the registry that it replaced.
restore-other-work = This backup has work that the replaced registry lacked, so some of what is listed may be in it already. Look at each book with onixreg show before you repeat a step, or you may undo a later change.
restore-work = Work to repeat, in this order. Import each batch from its own file, with the flags shown and any that said how to read it, such as --date-order, and never with --assign. If you do not have the file or those flags, or it lacks its ISBNs, import the export that is named in brackets: onixreg export --registry { $path } --batch N -o NAME
restore-held = Changes that waited for a decision. The batch's own file raises them again, and its export does not:
restore-unknown = The replaced registry could not be read whole, so what was done since { $since } is not known, and no number is given out. Enter the prefixes and numbers given since (prefix add --used-to), disable accounts and revoke tokens again, and then run: onixreg restore --confirm --reason TEXT
restore-submissions = Submissions that were received or decided since. They stay as they were, and the books of an approved one come back with its batch:
restore-confirmed = Numbers are given out again.
restore-older = The replaced registry is older than the backup, so what was done since { $since } is not known, and no number is given out. Enter the prefixes and numbers given since (prefix add --used-to), disable accounts and revoke tokens again, and then run: onixreg restore --confirm --reason TEXT

## Mail. A letter's subject has the plain id.

mail-title = Mail
mail-is-waiting = waiting
mail-is-sent = sent
mail-is-failed = failed
mail-no-reader = The account is disabled, or has no address.
mail-maybe-sent = It waited in a backup that was restored, and may have been sent.
mail-round = Sent: { $sent }. Failed: { $failed }. Still waiting: { $waiting }.
mail-test = A test from your ISBN agency
mail-test-text = If you can read this, the agency's mail is set up.
mail-test-sent = The mail server took a message for { $address }.
mail-signature = Your ISBN agency
mail-not-you = If you did not ask for this, you need do nothing.
mail-application-received = We have your application { $id }
mail-application-received-text = Your application for ISBNs has arrived, as number { $id }. A clerk will read it, and we will write to this address with the decision.
mail-follow-application = See how it stands:
mail-application-approved = Your application { $id } is approved
mail-application-approved-text = The agency has approved the application of { $publisher }.
mail-prefix = Your prefix is { $prefix }. It holds { $size } ISBNs, from { $first } to { $last }.
mail-password-link = This link sets the password of the account { $login }. It works once, within { $hours } hours:
mail-application-declined = Your application { $id } was declined
mail-application-declined-text = The agency has declined application { $id }. You may apply again.
mail-submission-approved = Submission { $id } is approved
mail-submission-approved-text = The agency has approved submission { $id }. This message is your receipt for these books:
mail-receipt = The barcodes, and a receipt to print:
mail-submission-returned = Submission { $id } was returned
mail-submission-returned-text = The agency has returned submission { $id } ({ $file }). Nothing of it was registered.
mail-open-submission = Fix it and send it again:
mail-batch-undone = The agency has undone batch { $batch }
mail-batch-undone-text = The agency has undone what you sent as "{ $file }". Books affected: { $books }.
mail-removed = These books are no longer registered. Their numbers stay taken:
mail-doubt-decided = A decision on ISBN { ISBN($isbn) }
mail-doubt-accepted = The agency has accepted your change to this book as a correction.
mail-doubt-rejected = The agency has turned down your change to this book, which stays as it was. Another book needs an ISBN of its own.
mail-inbox-accepted = Your file is registered
mail-inbox-faulty = Your file has errors
mail-inbox-text = The agency has read your file { $file }. Records accepted: { $good }. Records rejected: { $bad }.
mail-inbox-doubts = Changes that wait for the agency's decision: { $count }. We will write to you about each.
mail-inbox-refused = The file, or a file inside it, was rejected whole.
mail-inbox-report = The report is in your folder on the agency's server:
mail-password-changed = Your password was changed
mail-password-changed-text = The password of the account { $login } was changed. If that was not you, tell the agency at once.
mail-password-forgotten = Choose a new password

## The yearly report and the reconciliation

stats-cancelled = Of those registered, cancelled
reconciliation-row = Row
