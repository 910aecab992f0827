import "flyback";
