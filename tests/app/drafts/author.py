class Author:
    """Works on one draft, and remembers the revision that it has seen."""

    def __init__(self, service, slug):
        self.service, self.slug, self.tag = service, slug, None

    def call(self, method, route="", **arguments):
        headers = self.service.admin | ({"If-Match": self.tag} if self.tag else {})
        path = f"/catalogues/{self.slug}/draft{route}"
        answer = self.service.request(method, path, headers=headers, **arguments)
        if not route:
            self.tag = answer.headers.get("etag", self.tag)
        return answer

    def ask(self, method, route="", **arguments):
        answer = self.call(method, route, **arguments)
        assert answer.is_success, answer.text
        return answer.json()

    def begin(self, source, filename="lamp.yaml"):
        return self.ask("POST", files={"file": (filename, source)})["document"]

    def put(self, *path, value):
        return self.call("PATCH", json={"edits": [{"path": path, "value": value}]})
