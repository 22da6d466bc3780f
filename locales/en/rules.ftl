# The explanation of each rule: a title, what it checks, why, what its examples take as given, and how to mend it.

feed-malformed = The file is damaged
    .checks = The file is cut short, or its XML, quoting or packing is broken outside any one record.
    .why = Nobody can tell which records were lost, so none is registered.
    .mend = Mend the file at the line given, or export it again, and send it whole.

feed-not-onix = Not an ONIX file or a spreadsheet
    .checks = The file is empty, or is something else, such as a PDF or a web page.
    .why = Only ONIX messages and spreadsheets with known headings can be read.
    .mend = Send the ONIX file, or a spreadsheet as .xlsx or CSV.

feed-limit = The file is past a limit
    .checks = The file is past a limit of size, nesting or expansion.
    .why = The limits are far above real use, and keep one file from exhausting the machine.
    .mend = Split the file into smaller ones, and remove whatever is not a record.

feed-nonstandard = The message is not quite standard
    .checks = The message has a wrong namespace, no release, no root element, or text outside its XML.
    .why = It can be read here, but stricter recipients will refuse it.
    .mend = Start the file with the XML declaration and <ONIXMessage release="3.0">.

feed-onix2 = The message is ONIX 2.1
    .checks = The message is ONIX 2.1, and is read as ONIX 3.0.
    .why = The metadata for registration is defined in ONIX 3, and 2.1 is no longer maintained.
    .mend = Export ONIX 3 if your system can. Meanwhile, onixreg convert writes it for you.

feed-empty = The file has no records
    .checks = The message or sheet is readable, and has no records.
    .why = An empty export is usually a mistake.
    .mend = Check what was selected for the export.

header-incomplete = The header lacks a sender or a date
    .checks = The header has no sender, or no readable time of sending.
    .why = The sender decides who may delete a record, and the time keeps an old message from undoing a newer one.
    .mend = Give <SenderName> and <SentDateTime> in the <Header>.

encoding-mismatch = The encoding is not the declared one
    .checks = The bytes contradict the declared encoding, and were read as what they plainly are.
    .why = Other programs will believe the declaration and garble the accents.
    .given = The file was saved as UTF-8.
    .mend = Save the file as UTF-8, with encoding="UTF-8" in its first line.

column-unknown = A column was ignored
    .checks = A sheet has a column, or a workbook a sheet, that is not understood.
    .why = If its heading is only misspelt, its values would be lost unnoticed.
    .mend = If it should be registered, give it a heading from the template. Otherwise there is nothing to do.

record-malformed = The record is broken
    .checks = The XML of one record is broken, or the cells of one row are out of place. Reading goes on at the next.
    .why = What a broken record means can only be guessed.
    .mend = Mend the record at the line given.

record-limit = The record is past a limit
    .checks = One record is past a limit of size, nesting or expansion.
    .why = No real record comes near the limits, so something has gone wrong in the export.
    .mend = Remove embedded files and runaway markup from the record.

encoding-unreadable = The text cannot be decoded
    .checks = The bytes are not in the declared encoding, and have no plain reading in another.
    .why = A guess could put a misspelt name in a permanent register.
    .given = The file says UTF-8, and has the bytes of an old Macintosh for ñ and é.
    .mend = Save the file as UTF-8, or name its encoding with --encoding.

text-repaired = Text was repaired
    .checks = The text has a bare ampersand, an HTML entity or a control character.
    .why = It has one reading and was repaired, but it is not XML, and other recipients will refuse the whole file.
    .mend = Write &amp; for an ampersand, and other characters as themselves.

text-garbled = Accents look garbled
    .checks = The text was encoded twice, or has lost a character.
    .why = It is stored as sent, and nobody will find the book by that spelling.
    .mend = Correct the text in your own system, and send the record again.

text-placeholder = A stand-in for a title or name
    .checks = A title or a name is N/A, TBD or the like.
    .why = Once the book is published, its title and publisher can no longer be changed under this ISBN.
    .mend = Write the real title or name.

element-unknown = An element that ONIX does not have there
    .checks = An element is not one that ONIX has at that place. Valid ONIX that is not registered is skipped in silence.
    .why = What it holds is not registered.
    .mend = Check its spelling, its capitals and its place.

element-repeated = Two values where one is allowed
    .checks = An element that ONIX allows once has two different values.
    .why = Only the publisher knows which is right.
    .mend = Keep the right one and remove the other.

value-normalised = A value in another spelling
    .checks = A code is in the wrong case or lacks its zero, or an ISBN or a date has hyphens.
    .why = It has one reading and was accepted, but other recipients may refuse it.
    .mend = Write codes as their list does, and ISBNs and dates as digits alone. For a month, add dateformat="01".

value-defaulted = A default filled a gap
    .checks = The country or the language is missing, and the agency's profile has a default.
    .why = The default may be wrong for this book.
    .given = The profile has a default country.
    .mend = State the value in the record.

value-ignored = An incomplete detail was left out
    .checks = A composite lacks a part that gives it meaning, or an optional number is not a number.
    .why = The rest of the record is registered without it.
    .mend = Complete the detail, or remove it.

code-unknown = A code that is not in its list
    .checks = A code is not in its ONIX code list.
    .why = A code outside its list means nothing to those who read the register.
    .mend = Choose a code from the list. If the code is very new, name a newer list with --codelists.

code-deprecated = A withdrawn code
    .checks = A code is in its list, but has been withdrawn.
    .why = Recipients are dropping such codes.
    .mend = Use a current code from the same list.

reference-missing = No record reference
    .checks = The record has no <RecordReference>.
    .why = ONIX requires it, and it is how you find the record in your own system.
    .mend = Add <RecordReference> with an identifier of your own that never changes.

notification-missing = No notification type
    .checks = The record has no <NotificationType>.
    .why = It says whether to register, update or retire the number.
    .mend = Add <NotificationType>03</NotificationType> for a complete record.

isbn-missing = No ISBN
    .checks = The record has no identifier of type 15 or 02, and none of type 03 that starts with 978 or 979.
    .why = The ISBN is what is being registered.
    .mend = Add a <ProductIdentifier> with <ProductIDType>15</ProductIDType> and the 13 digits in <IDValue>.

isbn-format = The ISBN has the wrong length or characters
    .checks = The ISBN is not 13 digits, or a spreadsheet has rounded it.
    .why = A missing or extra digit cannot be guessed.
    .mend = Copy the 13 digits again from the list that the agency gave you.

isbn-check-digit = The ISBN has a mistyped digit
    .checks = The last digit of the ISBN is not the one that the others call for.
    .why = The check digit reveals a typing mistake, but not where it is. Changing only the last digit could give the number of another book.
    .mend = Any digit may be the wrong one: compare them all with the list that the agency gave you.

isbn-prefix = The number is not an ISBN
    .checks = The number does not start with 978 or 979, or starts with 979-0.
    .why = Other barcodes have 13 digits too: 979-0 is printed music, and 977 is periodicals.
    .mend = Give the ISBN of the book, or ask the agency for one.

isbn-range = The ISBN is in an unassigned range
    .checks = The registration group or the registrant range is not assigned by the International ISBN Agency.
    .why = No agency can have given out such a number.
    .mend = Check the number. If its range is very new, name a newer range message with --ranges.

isbn-mismatch = The record has two different ISBNs
    .checks = The ISBN-13, the ISBN-10 and the GTIN-13 of the record are not the same number.
    .why = It is unclear which number the record describes.
    .mend = Keep the ISBN of this product. Another edition's belongs in <RelatedProduct> or in a record of its own.

isbn-derived = The ISBN was derived from another identifier
    .checks = The record has no ISBN-13, and it was taken from a GTIN-13 or converted from an ISBN-10.
    .why = Registration is by the 13-digit ISBN.
    .mend = Add the number with <ProductIDType>15</ProductIDType>.

isbn-duplicate = One ISBN for two publications
    .checks = An accepted record earlier in the same file has this ISBN for another publication.
    .why = Each title, edition, form and language needs an ISBN of its own.
    .mend = Give one of the two another ISBN.

record-repeated = The record is in the file twice
    .checks = An earlier record in the same file is the same publication.
    .why = The later one counts as an update, which may not be what you meant.
    .mend = Send each product once.

identifier-invalid = Another identifier is invalid
    .checks = An ISNI, an ORCID, the ISSN of a series, or the ISBN of a related product or a part fails its check.
    .why = A wrong identifier would point at someone or something else, so it is left out.
    .mend = Copy the identifier again from its source.

parent-invalid = The parent's ISBN is wrong
    .checks = The ISBN of the publication that this is a part of (relation 02) is invalid, or is the record's own.
    .why = A chapter or a volume is registered with the ISBN of the whole.
    .mend = Give the ISBN of the whole publication.

form-missing = No product form
    .checks = The record has no <ProductComposition>, no <ProductForm>, or the form 00.
    .why = Each form of a publication has its own ISBN.
    .mend = Give <ProductForm>, such as BC (paperback), BB (hardback) or ED (e-book), after <ProductComposition>00</ProductComposition>.

form-ineligible = A form that normally gets no ISBN
    .checks = The form is sheet music, a game, stationery, merchandise or trade material.
    .why = The ISBN is for monographic publications. Printed music has the ISMN.
    .mend = Check the form. If it is right, ask the agency whether the product qualifies.

format-missing = No file format
    .checks = A downloadable product has no <ProductFormDetail> that names its file format.
    .why = Each file format needs its own ISBN.
    .mend = Add <ProductFormDetail>, such as E101 (EPUB), E107 (PDF) or A103 (MP3).

parts-missing = A set without its parts
    .checks = A product of several components has no <ProductPart>.
    .why = The parts say what the ISBN of the set covers.
    .mend = Add a <ProductPart> for each component.

title-missing = No title
    .checks = The record has no title of type 01. The title of a series counts only together with a part number.
    .why = The title is part of what an ISBN identifies.
    .mend = Add a <TitleDetail> with <TitleType>01</TitleType> and the title in <TitleText>.

contributor-missing = No contributor
    .checks = The record has neither a <Contributor> nor <NoContributor/>.
    .why = A forgotten author must be told apart from a book that has none.
    .mend = Add a <Contributor>, or <NoContributor/> if the book credits nobody.

contributor-incomplete = A contributor lacks a role or a name
    .checks = A contributor has no role, or no name in any of the forms that ONIX has.
    .why = Both are part of the minimum metadata.
    .mend = Give each contributor a <ContributorRole> and a name.

contributor-ambiguous = One name or several
    .checks = In a sheet, the commas in a cell could separate either two people or a surname from a given name.
    .why = The cell is registered as one name, just as it is written.
    .mend = Separate people with semicolons, and write each name in its natural order.

edition-invalid = The edition number is not a number
    .checks = <EditionNumber> is not a whole number above zero.
    .why = Each edition has its own ISBN, so editions must be comparable.
    .mend = Write the number in digits. Words such as "revised" belong in <EditionStatement>.

language-missing = No language
    .checks = The record has no language of role 01, 06, 07 or 08, and the header has no default.
    .why = Each language edition has its own ISBN.
    .mend = Add a <Language> with <LanguageRole>01</LanguageRole> and a <LanguageCode>, such as spa.

language-code = Not a valid language code
    .checks = A language is not given as an ISO 639-2/B code.
    .why = Registers everywhere use these codes. Twenty differ from the codes used elsewhere, such as fre and ger.
    .mend = Write the code of three letters, such as spa, eng, fre or por.

language-extension = A language code outside ISO 639-2
    .checks = The language code is in ONIX list 74, but not in ISO 639-2.
    .why = Libraries and other agencies may not know it.
    .mend = If a broader ISO 639-2/B code fits, such as chi for cmn, use that.

imprint-missing = No imprint
    .checks = The record names no imprint.
    .why = The imprint is the brand that the book appears under, and is part of the minimum metadata.
    .mend = Add <Imprint><ImprintName>…</ImprintName></Imprint>. It may be the publisher's own name.

publisher-missing = No publisher
    .checks = The record has no named publisher of role 01 or 02.
    .why = The publisher is part of what an ISBN identifies.
    .mend = Add a <Publisher> with <PublishingRole>01</PublishingRole> and a <PublisherName>.

country-missing = No country of publication
    .checks = The record has no <CountryOfPublication>.
    .why = The country is part of the minimum metadata.
    .mend = Add <CountryOfPublication> with the code of two letters, such as SV.

country-code = Not a valid country code
    .checks = A country is not given as an ISO 3166-1 code of two letters.
    .why = Registers everywhere use these codes.
    .mend = Write the code of two letters, such as SV, MX, ES or GB.

date-missing = No publication date
    .checks = The record has no date of role 01, and is neither cancelled nor postponed indefinitely.
    .why = From that date on, what the ISBN identifies is fixed.
    .mend = Add a <PublishingDate> with <PublishingDateRole>01</PublishingDateRole> and a <Date> as YYYYMMDD.

date-invalid = Not a valid date
    .checks = A date is not a real Gregorian date in its stated format.
    .why = A date such as 03/04/2021 is read differently from one country to the next.
    .mend = Write the year, month and day as eight digits, such as 20210315. Any other form needs its dateformat.

date-imprecise = The date is not an exact day
    .checks = The publication date is a year, a month, a week, a quarter, a season or a span.
    .why = It is kept as given, and counts as past from its first day.
    .mend = Send the exact day once it is known.

date-implausible = The date is unlikely
    .checks = The publication date is before 1450, or more than ten years ahead.
    .why = It is usually a slip, or a stand-in for a date that is not known.
    .mend = Check the year.

isbn-reused = The ISBN belongs to another publication
    .checks = After publication, the title, subtitle, part number, form, file format, DRM, edition, language or publisher has changed by more than a correction.
    .why = Shops and libraries rely on a number meaning one thing for ever.
    .given = 9789996155017 is registered as "Crónica del volcán dormido", a paperback published in 2024.
    .mend = A new ISBN is due for this publication. If it is the registered record that is wrong, ask the agency to amend it (--amend).

record-changed = What identifies the publication was changed
    .checks = What identifies the publication was corrected, was changed before its publication date, or was amended by the agency.
    .why = The change is accepted, and is pointed out in case the number was used for another book by mistake.
    .given = 9789996155017 is registered as "Crónica del volcán dormido", a paperback published in 2024.
    .mend = If this is still the same publication, there is nothing to do.

isbn-retired = The ISBN has been retired
    .checks = The record is for a number that has been retired.
    .why = A number that was assigned is never used again, even if it was assigned by mistake.
    .given = 9789996155093 has been retired.
    .mend = Give the publication a new ISBN. If the retirement was a mistake, ask the agency to reinstate the number.

record-unknown = The ISBN is not registered yet
    .checks = A block update, a deletion or a transfer notice is for a number that is not registered.
    .why = There is nothing to update or delete.
    .given = The ISBN has never been registered.
    .mend = Check the ISBN, and send the complete record first, with <NotificationType>03</NotificationType>.

sender-mismatch = A deletion from another sender
    .checks = A deletion comes from a sender other than the one whose record is on file.
    .why = A deletion retires the number for good, and a distributor that drops a title must not do that.
    .given = The record on file came from Editorial Maquilishuat, and this message deletes it.
    .mend = Send the deletion under the original sender's name, or ask the agency to accept it (--amend).

record-stale = The message is older than the registry's
    .checks = The message is older than the one that last confirmed this record, and changes nothing.
    .why = Files do not always arrive in order, and an old one must not undo a newer one.
    .given = The record on file was sent on 10 March 2025.
    .mend = If this is the current data, send it again with today's date in <SentDateTime>.

record-test = A test record
    .checks = The notification type is 88 or 89.
    .why = Test records are judged and never stored.
    .mend = To register the product, write <NotificationType>03</NotificationType>.

transfer-notice = A notice of sale or acquisition
    .checks = The notification type is 08 or 09.
    .why = The agency must be told of a change of owner. The notice stays in the batch, and changes nothing by itself.
    .mend = The agency confirms the change, and records it with prefix transfer or --amend.

product-duplicate = One publication under two ISBNs
    .checks = The same identity and contributors are registered under another ISBN.
    .why = One edition in one form has one ISBN.
    .given = 9789996155017 is registered as "Crónica del volcán dormido", a paperback published in 2024.
    .mend = If the two differ, say how: in the form, the edition or the part number. If not, ask the agency to retire one.

prefix-unallocated = The ISBN is in nobody's prefix
    .checks = The agency has prefixes on record in this registration group, and none covers the ISBN.
    .why = The number was never given out, and may yet be given to someone else.
    .given = The sender holds the prefix 978-99961-55, another publisher holds 978-99961-56, and nobody 978-99961-57.
    .mend = Use a number from your own prefix. If the prefix is yours, the agency must record it (prefix add).

prefix-foreign = The ISBN is another publisher's
    .checks = With --publisher, the ISBN is in another publisher's prefix, or is reserved for another.
    .why = The number is valid, but its owner will use it for a book of their own.
    .given = The sender holds the prefix 978-99961-55, another publisher holds 978-99961-56, and nobody 978-99961-57.
    .mend = Use a number from your own prefix, or one that the agency assigned to you.
