package script

var polyClass *class

func init() {
	polyClass = defineClass(topicPolynomials, class{name: "Poly", noun: "a polynomial", doc: "An exact polynomial in p."})
}
