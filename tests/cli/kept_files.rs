//! A file is chosen once, and its pages stay short however long it is.

use crate::server::{PASSWORD, Reply, Server, agency, between, place};
use crate::support::VALID;

const LARGEST_PAGE: usize = 150_000;

/// Where the form that a change of language takes along is sent.
fn action_of(page: &Reply) -> &str {
    between(&page.body, r#"id="draft" method="post" action=""#, "?").expect(&page.body)
}

fn download(page: &Reply, kind: &str) -> String {
    let mut links = page.body.split("href=\"").filter_map(|rest| rest.split('"').next());
    links.find(|it| it.contains(&format!("/report/{kind}"))).unwrap().replace("&amp;", "&")
}

/// With no ISBNs.
fn sheet(books: usize, author: &str, date: &str) -> String {
    let row = |n| format!(",Tomo {n},{author},BC,spa,Istmo,Istmo,SV,{date}\n");
    "ISBN,Title,Author,Form,Language,Imprint,Publisher,Country,Publication date\n".to_owned()
        + &(0..books).map(row).collect::<String>()
}

#[test]
fn a_clerk_imports_the_file_that_was_tried_and_no_other() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let mut colleague = server.account(&office, "luis", "--clerk");
    let earlier = clerk.upload("/portal/import", "Title\n", &[("publisher", "1")]);
    let earlier = clerk.follow(earlier);
    let misnamed = clerk.upload("/portal/import", VALID, &[("publisher", "Nadie")]);
    assert_eq!(misnamed.status, 422);
    let tried = clerk.post_and_follow(action_of(&misnamed), &[("publisher", "1")]);
    assert!(tried.body.contains("nothing was registered") && office.registered() == 0);

    let import = [("publisher", "1"), ("step", "send")];
    assert_eq!(clerk.post(action_of(&earlier), &import).status, 404);
    assert_eq!(colleague.post(action_of(&tried), &import).status, 404);
    assert_eq!((clerk.post(action_of(&tried), &import).status, office.registered()), (303, 1));
    assert_eq!(clerk.post(action_of(&tried), &import).status, 404);
}

#[test]
fn an_appeal_needs_no_second_upload_and_outlives_a_change_of_language() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    office.write("valid.xml", VALID);
    office.run("import valid.xml --publisher 1", 0);
    let mut editor = server.account(&office, "ana", "--publisher 1");
    let retitled = VALID.replace("Crónica del volcán dormido", "Recetas de la costa");
    let refused = editor.upload("/portal/submissions", &retitled, &[]);
    let appeal = ("appeal", "El título era provisional");

    let switch = [("account", "ana"), appeal, ("language-wanted", "es")];
    let switched = editor.post_and_follow(action_of(&refused), &switch);
    assert!(switched.body.contains(appeal.1) && switched.body.contains("No se envió nada"));
    let pending = editor.post_and_follow(action_of(&switched), &[appeal]).body;
    assert!(pending.contains("The agency decides on the appeal"), "{pending}");
    assert_eq!(office.json("submission show 1", 0)["appeal"], appeal.1);
}

#[test]
fn numbers_can_be_asked_for_once_the_file_is_refused() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    let refused = editor.upload("/portal/submissions", &sheet(2, "Ana Ruiz", "2024"), &[]);
    assert!(refused.status == 422 && refused.body.contains("Ask for the numbers"));
    assert!(!refused.body.contains("isbn-missing"));
    assert_eq!(editor.post(action_of(&refused), &[("assign", "on")]).status, 303);
    office.run("submission approve 1", 0);
    assert_eq!(office.registered(), 2);
}

#[test]
fn what_was_typed_beside_a_file_outlives_the_session() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    clerk.clone().post("/logout", &[]);
    let typed = [("account", "marta"), ("publisher", "Istmo"), ("step", "send")];
    let ended = clerk.upload("/portal/import", VALID, &typed);
    let login = place(&ended);
    let form = clerk.post_and_follow(login, &[("login", "marta"), ("password", PASSWORD)]).body;
    assert!(form.contains(r#"value="Istmo""#), "{form}");
    assert_eq!(office.json("batches", 0), serde_json::json!([]));
}

#[test]
fn a_long_report_is_short_on_its_page_and_whole_in_its_download() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    let faulty =
        sheet(900, "Ana Ruiz", "2024-02-30") + ",Atlas,Ana Ruiz,BC,spa,Istmo,Istmo,SV,2024\n";
    let refused = editor.upload("/portal/submissions", &faulty, &[("assign", "on")]);
    assert!(refused.body.len() < LARGEST_PAGE && !refused.body.contains("Tomo 899"));
    let whole = editor.get(&download(&refused, "csv")).body;
    assert_eq!(whole.matches("2024-02-30").count() / 2, 900, "{}", &whole[..600]);
}

#[test]
fn a_clerk_can_page_through_every_change_of_a_submission() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    editor.upload("/portal/submissions", &sheet(70, "Ana Ruiz", "2024"), &[("assign", "on")]);
    let mut clerk = server.account(&office, "marta", "--clerk");
    let pages = [1, 2].map(|page| clerk.get(&format!("/portal/submissions/1?page={page}")).body);
    assert_eq!(pages.each_ref().map(|page| page.matches("<h3><bdi>Tomo").count()), [50, 20]);
    assert_eq!(pages.each_ref().map(|page| page.contains(r#"rel="next""#)), [true, false]);
    assert!(pages.iter().all(|page| page.contains(r#"value="approve""#)));
}

#[test]
fn an_appeal_outlives_its_file() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 1");
    let gone = editor.post("/portal/files/gone", &[("appeal", "Era provisional")]);
    assert!(gone.status == 404 && gone.body.contains(">Era provisional</textarea>"));
    let switch = [("account", "ana"), ("appeal", "Era provisional"), ("language-wanted", "es")];
    let switched = editor.upload(action_of(&gone), "", &switch);
    assert!(editor.follow(switched).body.contains(">Era provisional</textarea>"));
}
