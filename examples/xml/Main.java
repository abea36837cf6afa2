void main() {
    try (var document = new Xml.xml_document()) {
        IO.println(document.load_string("<shelf><book></shelf>").description());
        document.load_string("<shelf><book year='1843' by='Ada'>Notes</book></shelf>");

        Xml.xml_node shelf = document.child("shelf");
        Xml.xml_node added = shelf.append_child("book");
        added.append_attribute("year").set_value(1936);
        added.text().set("On Computable Numbers");

        for (Xml.xml_node book : shelf) {
            var attributes = new StringJoiner(", ");
            book.attributes().forEach(each -> attributes.add(each.name() + " " + each.value()));
            IO.println(book.text().as_string() + " (" + attributes + ")");
        }
        for (var old : document.select_nodes("//book[@year < 1900]")) {
            IO.println("old: " + old.node().child_value());
        }
    }
}
