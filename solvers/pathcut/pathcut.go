package pathcut
